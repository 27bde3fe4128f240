#include <hemiola/detail/expression/equation_evaluator.hpp>
#include <hemiola/kernels/simd/pack_pair.hpp>

#include "backends/kernels_on.hpp"
#include "model/equations/equation_code.hpp"

namespace hemiola::detail {

std::unique_ptr<Kernel> pack_pair_kernel(const SharedEquations& code, const PlanData& plan, const Backend& backend) {
  if (backend.kind == Backend::Kind::serial_lanes) return ensemble_kernel<PackPair>(SerialIfPresent(), code, plan);
  return ensemble_kernel<PackPair>(Kokkos::DefaultHostExecutionSpace(), code, plan);
}

}  // namespace hemiola::detail
