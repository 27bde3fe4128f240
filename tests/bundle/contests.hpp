#pragma once

#include "bundle/steps.hpp"

namespace bundle {

/// The benchmarks of a GPU, each beside its peers. In the emulator they are tiny, and their times mean nothing.
std::vector<Step> contests(bool is_emulated);

}  // namespace bundle
