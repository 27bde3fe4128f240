#include <hemiola/detail/expression/equation_evaluator.hpp>
#include <hemiola/kernels/simd/pack_pair.hpp>

#include "backends/kernels_on.hpp"

namespace hemiola::detail {

std::unique_ptr<Kernel> pack_quad_kernel(const SharedEquations& code, const PlanData& plan, const Backend& backend) {
  if (backend.kind == Backend::Kind::serial_lanes) {
    return thread_kernel<RosenbrockFamily, PackQuad>(SerialIfPresent(), code, plan);
  }
  return thread_kernel<RosenbrockFamily, PackQuad>(Kokkos::DefaultHostExecutionSpace(), code, plan);
}

}  // namespace hemiola::detail
