#pragma once

// Takes the place of portability.hpp in the source of a native kernel for a GPU, which has no Kokkos. That source
// serves NVRTC, hipRTC, nvcc and hipcc, and the host's compiler for an emulated GPU. Before this header it defines
// HEMIOLA_IN_REGISTERS if all of a member is to stay there, or HEMIOLA_FAST_SOLVE_IN_REGISTERS, as the number of
// states.

#if defined(__CUDACC__) || defined(__HIP__)
#define HEMIOLA_REAL_GPU
#endif

#if defined(__CUDACC_RTC__) || defined(__HIPCC_RTC__)
#include <hemiola/kernels/platform/small_std.hpp>
#else
#ifdef __HIP__
#include <hip/hip_runtime.h>
#endif
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <ctime>
#include <limits>
#include <new>
#include <type_traits>
#include <utility>
#endif

#include <hemiola/kernels/platform/either_side.hpp>

#define HEMIOLA_STANDALONE
#define HEMIOLA_DEVICE_PASS

#ifdef HEMIOLA_REAL_GPU
#define HEMIOLA_INLINE __device__ inline __attribute__((always_inline))
#define HEMIOLA_INLINED __attribute__((always_inline))
#define HEMIOLA_CALLED __device__ HEMIOLA_NEVER_INLINED
#define HEMIOLA_ROLLED _Pragma("unroll 1")  // Precedes a loop of a few turns.
#define HEMIOLA_TABLE __device__ constexpr
#define HEMIOLA_ON_CHIP __shared__
#else
#define HEMIOLA_INLINE inline
#define HEMIOLA_INLINED
#define HEMIOLA_CALLED
#define HEMIOLA_ROLLED
#define HEMIOLA_TABLE constexpr
#define HEMIOLA_ON_CHIP static thread_local
#endif

// Nothing stays in registers whose address a call takes.
#if defined(HEMIOLA_IN_REGISTERS) || defined(HEMIOLA_FAST_SOLVE_IN_REGISTERS) || !defined(HEMIOLA_REAL_GPU)
#define KOKKOS_FUNCTION HEMIOLA_INLINE
#define HEMIOLA_ROUTINE HEMIOLA_INLINE
#else
#define KOKKOS_FUNCTION __device__ inline
#define HEMIOLA_ROUTINE HEMIOLA_CALLED
#endif
#ifdef HEMIOLA_IN_REGISTERS
#define HEMIOLA_OUTLINED HEMIOLA_INLINE
#else
#define HEMIOLA_OUTLINED HEMIOLA_CALLED
#endif

#define KOKKOS_INLINE_FUNCTION KOKKOS_FUNCTION
#define HEMIOLA_OUTLINED_ON_HOST KOKKOS_FUNCTION
#define HEMIOLA_FLATTENED KOKKOS_FUNCTION
#define HEMIOLA_INLINE_LARGE HEMIOLA_INLINE

namespace hemiola::detail {

/// If vectors are to stay in registers, none is longer than this, and the loops over them are written out.
#if defined(HEMIOLA_IN_REGISTERS)
inline constexpr int states_in_registers = HEMIOLA_IN_REGISTERS;
#elif defined(HEMIOLA_FAST_SOLVE_IN_REGISTERS)
inline constexpr int states_in_registers = HEMIOLA_FAST_SOLVE_IN_REGISTERS;
#else
inline constexpr int states_in_registers = 0;
#endif

/// Loops need not read ahead in what lies in registers.
inline constexpr bool is_optimised_for_gpu = states_in_registers == 0;

using Offset = int;

#ifdef HEMIOLA_REAL_GPU

HEMIOLA_INLINE std::int64_t fetch_add(std::int64_t* count, std::int64_t more) {
  using Word = unsigned long long;
  return static_cast<std::int64_t>(atomicAdd(reinterpret_cast<Word*>(count), static_cast<Word>(more)));
}

/// Numbers that are not negative have the order of their bits.
HEMIOLA_INLINE void raise_to(double* most, double value) {
  atomicMax(reinterpret_cast<unsigned long long*>(most), static_cast<unsigned long long>(__double_as_longlong(value)));
}
HEMIOLA_INLINE void lower_to(std::int64_t* least, std::int64_t value) {
  atomicMin(reinterpret_cast<unsigned long long*>(least), static_cast<unsigned long long>(value));
}

HEMIOLA_INLINE std::int64_t cycles() { return clock64(); }

#ifdef __HIP__
HEMIOLA_INLINE void abort_kernel() { __builtin_trap(); }
#else
HEMIOLA_INLINE void abort_kernel() { __trap(); }
#endif

#else

inline std::int64_t fetch_add(std::int64_t* count, std::int64_t more) {
  return __atomic_fetch_add(count, more, __ATOMIC_RELAXED);
}

template <class T, class IsBetter>
void improve(T* best, T value, const IsBetter& is_better) {
  T seen{};
  __atomic_load(best, &seen, __ATOMIC_RELAXED);
  while (is_better(seen) && !__atomic_compare_exchange(best, &seen, &value, true, __ATOMIC_RELAXED, __ATOMIC_RELAXED)) {
  }
}
inline void raise_to(double* most, double value) {
  improve(most, value, [&](double seen) { return value > seen; });
}
inline void lower_to(std::int64_t* least, std::int64_t value) {
  improve(least, value, [&](std::int64_t seen) { return value < seen; });
}

inline std::int64_t cycles() {
  std::timespec now{};
  std::timespec_get(&now, TIME_UTC);
  return now.tv_sec * 1'000'000'000 + now.tv_nsec;
}

inline void abort_kernel() { std::abort(); }

#endif

HEMIOLA_INLINE double read_clock() { return static_cast<double>(cycles()); }

}  // namespace hemiola::detail
