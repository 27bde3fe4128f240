#pragma once

#include "gpu/kernel_source.hpp"
#include "model/equations/equation_code.hpp"

namespace hemiola::detail::gpu {

/// Throws Unavailable if the equations are too long to compile.
KernelSource source_of(const EquationCode& code, const PlanData& plan);

}  // namespace hemiola::detail::gpu
