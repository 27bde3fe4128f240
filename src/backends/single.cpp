#include <hemiola/detail/expression/equation_evaluator.hpp>

#include "backends/kernels_on.hpp"
#include "model/equations/equation_code.hpp"

namespace hemiola::detail {

std::unique_ptr<Kernel> single_kernel(const SharedEquations& code, const PlanData& plan, const Backend& backend) {
  return kernel_on<SinglePack, Single>(backend, [&](auto space, auto number) {
    return thread_kernel<ExplicitRkFamily, typename decltype(number)::Type>(space, code, plan);
  });
}

}  // namespace hemiola::detail
