#pragma once

// What native kernels need of the driver of the GPU on which Kokkos runs. Both throw Unavailable.

#include "gpu/compilers.hpp"
#include "gpu/module.hpp"

namespace hemiola::detail::gpu {

Target target_of_gpu();
std::unique_ptr<Module> load_onto_gpu(const std::string& image, const std::vector<std::string>& kernels);

}  // namespace hemiola::detail::gpu
