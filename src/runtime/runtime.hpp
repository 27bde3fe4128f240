#pragma once

// Starts Kokkos for the program, the Python package and the C interface. Kokkos would start its GPU at once, and abort
// where there is none. Here the GPU starts when it is first needed, so that one build serves machines with and without.

#include <string>

namespace hemiola::detail {

/// Starts the host's spaces. Kokkos chooses the number of threads if it is 0, and the GPU if `device` is negative.
void start_kokkos(int threads, int device = -1);

/// Starts the GPU unless it is running, or the build has none. Throws std::runtime_error if it cannot be used.
void start_gpu();

/// The same on the device that the calling thread has chosen. It is an error if Kokkos runs on another.
void start_gpu_of_caller();

/// Why this build cannot use its GPU here, or nothing. This and the next need no Kokkos.
std::string why_no_gpu();
int gpu_count();

/// The model of the GPU that has been started, or nothing.
std::string gpu_name();

}  // namespace hemiola::detail
