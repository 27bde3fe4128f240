#pragma once

// Functions for both host and device, in headers that are free of Kokkos and so of a GPU compiler's passes.

#if defined(__CUDACC__) || defined(__HIP__)
#define HEMIOLA_CONSTEXPR __attribute__((host, device)) constexpr
#else
#define HEMIOLA_CONSTEXPR constexpr
#endif

/// Precedes a host-and-device template that calls whatever it is given, which may be a host function.
#if defined(__CUDACC__) && !defined(__clang__)
#define HEMIOLA_CALLS_EITHER_SIDE _Pragma("nv_exec_check_disable")
#else
#define HEMIOLA_CALLS_EITHER_SIDE
#endif
