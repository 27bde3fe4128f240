#pragma once

#include "backends/backends.hpp"

namespace hemiola::detail {

/// On a GPU, that may still fail for lack of a compiler.
NativeChoice choose_native(const PlanData& plan, const Backend& backend);

NativeChoice precompiled_because(const std::string& reason);

}  // namespace hemiola::detail
