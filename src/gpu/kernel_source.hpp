#pragma once

#include "gpu/constants.hpp"
#include "gpu/footprint.hpp"
#include "gpu/model_source.hpp"

namespace hemiola::detail::gpu {

/// The native kernels for one model and one plan.
struct KernelSource {
  std::string text;  ///< It includes Hemiola's headers.
  std::vector<std::string> kernels;
  Footprint footprint;
  Wants offers;
};

KernelSource assemble(const ModelSource& model, Constants constants, const PlanData& plan, Layout layout,
                      Footprint footprint);

/// With the headers in the place of their includes. It needs nothing else to compile.
std::string whole_text(const KernelSource& source);

}  // namespace hemiola::detail::gpu
