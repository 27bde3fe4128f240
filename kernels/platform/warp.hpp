#pragma once

// What the threads of a warp do together. A native kernel runs in blocks of one warp, all of whose threads must come
// to each of these calls but `threads_here`. That is a guess at how many go in step with the caller, and never too
// high.

#include <hemiola/kernels/platform/standalone.hpp>

#ifndef HEMIOLA_REAL_GPU
#include <hemiola/kernels/platform/emulated_warp.hpp>

extern "C" {
inline hemiola::detail::EmulatedWarp hemiola_emulated_warp __attribute__((used));
}
#endif

/// Begins the definition of a kernel, whose one parameter is `arguments`.
#if defined(__HIP__)
#define HEMIOLA_KERNEL(name, Type) extern "C" __global__ __launch_bounds__(64) void name(const Type arguments)
#elif defined(__CUDACC__)
#define HEMIOLA_KERNEL(name, Type) \
  extern "C" __global__ __launch_bounds__(32, 1) void name(const __grid_constant__ Type arguments)
#else
#define HEMIOLA_KERNEL(name, Type) extern "C" void name(const Type& arguments)
#endif

namespace hemiola::detail::warp {

#ifdef HEMIOLA_REAL_GPU

HEMIOLA_INLINE int thread() { return static_cast<int>(threadIdx.x); }
HEMIOLA_INLINE int number() { return static_cast<int>(blockIdx.x); }

#ifdef __HIP__
inline constexpr int threads = 64;

// AMD's later GPUs may make two wavefronts of these threads, so they meet as a block.
HEMIOLA_INLINE void barrier() { __syncthreads(); }
HEMIOLA_INLINE int threads_here() { return static_cast<int>(__popcll(__ballot(1))); }
HEMIOLA_INLINE int count(bool holds) { return __syncthreads_count(holds ? 1 : 0); }
HEMIOLA_INLINE double value_of(int other, double own) {
  __shared__ double values[threads];
  values[thread()] = own;
  barrier();
  const double value = values[other];
  barrier();
  return value;
}
#else
inline constexpr int threads = 32;

HEMIOLA_INLINE void barrier() { __syncwarp(); }
HEMIOLA_INLINE int threads_here() { return __popc(__activemask()); }
HEMIOLA_INLINE int count(bool holds) { return __popc(__ballot_sync(~0U, holds)); }
HEMIOLA_INLINE double value_of(int other, double own) { return __shfl_sync(~0U, own, other); }
#endif

#else

inline constexpr int threads = EmulatedWarp::threads;

inline int thread() { return hemiola_emulated_warp.thread(); }
inline int number() { return hemiola_emulated_warp.warp(); }

inline void barrier() { hemiola_emulated_warp.meet(0, 0); }
inline int threads_here() { return 1 + thread() % 4; }
inline double value_of(int other, double own) { return hemiola_emulated_warp.meet(1, own)[other]; }
inline int count(bool holds) {
  const double* votes = hemiola_emulated_warp.meet(2, holds ? 1 : 0);
  int sum = 0;
  for (int other = 0; other < threads; ++other) sum += static_cast<int>(votes[other]);
  return sum;
}

#endif

}  // namespace hemiola::detail::warp
