#pragma once

#include "gpu/module.hpp"

namespace hemiola::detail::gpu {

/// Runs kernels that were compiled for the host. A warp's threads are fibres, which take turns in a new order after
/// each meeting, so a missing barrier shows. If they do not all come to the same meeting, `start` throws.
std::unique_ptr<Module> load_into_emulator(const std::string& image, const std::vector<std::string>& kernels);

}  // namespace hemiola::detail::gpu
