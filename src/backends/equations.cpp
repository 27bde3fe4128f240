#include <hemiola/detail/expression/equation_evaluator.hpp>

#include "backends/kernels_on.hpp"
#include "model/equations/equation_code.hpp"

namespace hemiola::detail {

std::unique_ptr<Kernel> equation_kernel(const SharedEquations& code, const PlanData& plan, const Backend& backend) {
  return usual_kernel(code, plan, backend);
}

}  // namespace hemiola::detail
