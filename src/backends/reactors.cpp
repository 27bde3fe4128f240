#include <hemiola/detail/chemistry/native_reactor_evaluator.hpp>

#include "backends/kernels_on.hpp"
#include "model/reactors/reactor_model.hpp"

namespace hemiola::detail {

std::unique_ptr<Kernel> reactor_kernel(const std::shared_ptr<const RunnableReactor>& code, const PlanData& plan,
                                       const Backend& backend) {
  if (backend.kind != Backend::Kind::teams) return usual_kernel(code, plan, backend);
  // A warp for each member on a GPU, and a pair of threads on a CPU.
  using Space = Kokkos::DefaultExecutionSpace;
  const int threads = runs_on_host<Space> ? 2 : threads_of_gpu_team;
  return kernel_by_family(plan, [&](auto family) -> std::unique_ptr<Kernel> {
    using InTeams = TeamEnsembleKernel<decltype(family), Space, RunnableReactor>;
    return std::make_unique<InTeams>(started<Space>(), code, plan, threads);
  });
}

}  // namespace hemiola::detail
