#include <hemiola/detail/expression/equation_evaluator.hpp>
#include <hemiola/detail/partition/partitioned.hpp>

#include "backends/kernels_on.hpp"
#include "model/equations/equation_code.hpp"

namespace hemiola::detail {

std::unique_ptr<Kernel> partitioned_kernel(const SharedEquations& code, const PlanData& plan, const Backend& backend) {
  return kernel_on<Pack, double>(backend, [&](auto space, auto number) {
    return thread_kernel<PartitionedFamily, typename decltype(number)::Type>(space, code, plan);
  });
}

}  // namespace hemiola::detail
