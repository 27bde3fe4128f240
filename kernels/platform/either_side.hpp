#pragma once

// Functions for both host and device, in headers that are free of Kokkos and so of a GPU compiler's passes.

#if defined(__CUDACC__) || defined(__HIP__)
#define HEMIOLA_EITHER_SIDE __attribute__((host, device))
#else
#define HEMIOLA_EITHER_SIDE
#endif

#define HEMIOLA_CONSTEXPR HEMIOLA_EITHER_SIDE constexpr

/// CUDA's and HIP's headers make a macro of one spelling or the other.
#if defined(__CUDACC__) && !defined(__clang__)
#define HEMIOLA_NEVER_INLINED __noinline__
#elif defined(__HIPCC__) && !defined(__HIPCC_RTC__)
#define HEMIOLA_NEVER_INLINED __attribute__((__noinline__))
#else
#define HEMIOLA_NEVER_INLINED __attribute__((noinline))
#endif

/// Precedes a host-and-device template that calls whatever it is given, which may be a host function.
#if defined(__CUDACC__) && !defined(__clang__)
#define HEMIOLA_CALLS_EITHER_SIDE _Pragma("nv_exec_check_disable")
#else
#define HEMIOLA_CALLS_EITHER_SIDE
#endif
