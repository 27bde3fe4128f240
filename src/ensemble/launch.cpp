#include <hemiola/detail/driver/kernel.hpp>
#include <hemiola/kernels/platform/phase.hpp>

#include "ensemble/relay.hpp"

#include <chrono>

namespace hemiola::detail {

Result launch(Kernel& kernel, const Ensemble& ensemble, Monitor* monitor) {
  const Phase phase("hemiola::solve");
  const EnsembleData& members = Access::data(ensemble);
  if (kernel.plan().is_single) {
    for (const double end : members.ends) check_span_in_single(members.start, end);
  }
  Result result;
  ResultData& data = Access::data(result);
  data = prepare_result(members, kernel.plan().model);
  if (members.members == 0) return result;

  kernel.prepare_for(members.members);
  std::optional<Relay> relay;
  if (monitor != nullptr && kernel.memory() != Kernel::Memory::host) {
    relay.emplace(*monitor, members.members * kernel.runs_per_member(), kernel.memory());
  }
  const auto began = std::chrono::steady_clock::now();
  kernel.run(members, data, relay ? relay->monitor() : monitor);
  data.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  return result;
}

}  // namespace hemiola::detail
