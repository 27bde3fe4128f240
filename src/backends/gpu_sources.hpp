#pragma once

#include "backends/backends.hpp"
#include "gpu/kernel_source.hpp"

namespace hemiola::detail {

class EquationCode;
struct ReactorCode;

// All of these throw gpu::Unavailable if there can be no native kernel.

gpu::KernelSource gpu_source_of(const EquationCode& code, const PlanData& plan, const Backend& backend);
gpu::KernelSource gpu_source_of(const ReactorCode& code, const PlanData& plan, const Backend& backend);

/// That which `make_kernel` would compile for a GPU.
gpu::KernelSource gpu_source_of(const CompiledModel& model, const PlanData& plan, const Backend& backend);

}  // namespace hemiola::detail
