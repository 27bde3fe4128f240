#pragma once

// Everything that differs between compilers, back ends and Kokkos versions (3.4 to 5).

#include <hemiola/kernels/platform/either_side.hpp>

#include <Kokkos_Core.hpp>

#include <chrono>
#include <cstdint>
#include <type_traits>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "Hemiola detects failed steps by their NaNs. Compile without -ffast-math and -ffinite-math-only."
#endif

/// Defined while a GPU compiler generates device code.
#if defined(__CUDA_ARCH__) || defined(__HIP_DEVICE_COMPILE__)
#define HEMIOLA_DEVICE_PASS
#endif

/// A large function that is compiled once and called, on host and device.
#define HEMIOLA_OUTLINED KOKKOS_FUNCTION HEMIOLA_NEVER_INLINED

/// The same, but an optimising GPU compiler inlines it. An object cannot stay in registers if a call takes its address.
#if defined(HEMIOLA_DEVICE_PASS) && defined(__OPTIMIZE__)
#define HEMIOLA_OUTLINED_ON_HOST KOKKOS_FORCEINLINE_FUNCTION
#else
#define HEMIOLA_OUTLINED_ON_HOST HEMIOLA_OUTLINED
#endif

/// A small function on a hot path, which must dissolve into its caller.
#define HEMIOLA_INLINE KOKKOS_FORCEINLINE_FUNCTION

/// The same for a large one. Without optimisation its temporaries would all stay on the stack while its caller goes on
/// to deeper calls, and a GPU bounds that stack.
#ifdef __OPTIMIZE__
#define HEMIOLA_INLINE_LARGE KOKKOS_FORCEINLINE_FUNCTION
#else
#define HEMIOLA_INLINE_LARGE KOKKOS_INLINE_FUNCTION
#endif

/// The same for a lambda, after its parameters. A GPU compiler needs no asking.
#if defined(__CUDACC__) || defined(__HIPCC__)
#define HEMIOLA_INLINED
#else
#define HEMIOLA_INLINED __attribute__((always_inline))
#endif

/// A function into which all that it calls must dissolve, a user's model too.
#if defined(__CUDACC__) || defined(__HIPCC__)
#define HEMIOLA_FLATTENED KOKKOS_INLINE_FUNCTION
#else
#define HEMIOLA_FLATTENED __attribute__((flatten))
#endif

namespace hemiola::detail {

/// Unrolling pays only then. Otherwise it just adds to the stack, which a GPU bounds.
#if defined(HEMIOLA_DEVICE_PASS) && defined(__OPTIMIZE__)
inline constexpr bool is_optimised_for_gpu = true;
#else
inline constexpr bool is_optimised_for_gpu = false;
#endif

// See standalone.hpp for these two.
#define HEMIOLA_ROLLED
inline constexpr int states_in_registers = 0;

/// A distance within a vector, in elements. A GPU needs several instructions for a product of 64 bits.
#ifdef HEMIOLA_DEVICE_PASS
using Offset = int;
#else
using Offset = std::ptrdiff_t;
#endif

template <class ExecutionSpace>
inline constexpr bool runs_on_host = Kokkos::SpaceAccessibility<ExecutionSpace, Kokkos::HostSpace>::accessible;

#ifdef KOKKOS_ENABLE_SERIAL
using SerialIfPresent = Kokkos::Serial;
#else
using SerialIfPresent = Kokkos::DefaultHostExecutionSpace;
#endif

#if defined(KOKKOS_HAS_SHARED_HOST_PINNED_SPACE)
using PinnedSpace = Kokkos::SharedHostPinnedSpace;
#elif defined(KOKKOS_ENABLE_CUDA)
using PinnedSpace = Kokkos::CudaHostPinnedSpace;
#elif defined(KOKKOS_ENABLE_HIP)
using PinnedSpace = Kokkos::Experimental::HIPHostPinnedSpace;
#else
using PinnedSpace = Kokkos::HostSpace;
#endif

/// Host memory that a space copies to and from at full speed, and while the host goes on. Pinning needs a GPU's driver.
template <class ExecutionSpace>
using StagingSpace = std::conditional_t<runs_on_host<ExecutionSpace>, Kokkos::HostSpace, PinnedSpace>;

/// Adds atomically, and returns what was there. For a signed count, Kokkos 3 gives a GPU a compare-and-swap loop in
/// place of its one instruction.
HEMIOLA_INLINE std::int64_t fetch_add(std::int64_t* count, std::int64_t more) {
  using Word = unsigned long long;
  return static_cast<std::int64_t>(Kokkos::atomic_fetch_add(reinterpret_cast<Word*>(count), static_cast<Word>(more)));
}

/// Atomically, for numbers that are not negative.
HEMIOLA_INLINE void raise_to(double* most, double value) { Kokkos::atomic_fetch_max(most, value); }
HEMIOLA_INLINE void lower_to(std::int64_t* least, std::int64_t value) { Kokkos::atomic_fetch_min(least, value); }

/// A time in any unit, on the host or on a device.
KOKKOS_INLINE_FUNCTION double read_clock() {
#ifdef HEMIOLA_DEVICE_PASS
  return static_cast<double>(clock64());
#else
  return static_cast<double>(std::chrono::steady_clock::now().time_since_epoch().count());
#endif
}

/// Writes two numbers to an address that is a multiple of 16, if possible without reading its cache line first.
/// `end_streaming` must follow before another thread reads them.
inline void stream_pair(double* to, const double* pair) {
#ifdef __SSE2__
  _mm_stream_pd(to, _mm_loadu_pd(pair));  // NOLINT(portability-simd-intrinsics): xsimd has no such store.
#else
  to[0] = pair[0];
  to[1] = pair[1];
#endif
}

inline void end_streaming() {
#ifdef __SSE2__
  _mm_sfence();
#endif
}

}  // namespace hemiola::detail
