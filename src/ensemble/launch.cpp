#include <hemiola/detail/driver/ensemble_arrays.hpp>
#include <hemiola/detail/driver/kernel.hpp>
#include <hemiola/kernels/platform/phase.hpp>

#include "ensemble/relay.hpp"

#include <chrono>

namespace hemiola::detail {
namespace {

/// Calls `run` with a monitor that the kernel's workers can read, and returns the seconds that it has taken.
template <class Run>
double timed_run(Kernel& kernel, std::int64_t members, Monitor* monitor, const Run& run) {
  kernel.prepare_for(members);
  std::optional<Relay> relay;
  if (monitor != nullptr && kernel.memory() != Kernel::Memory::host) {
    relay.emplace(*monitor, members * kernel.runs_per_member(), kernel.memory());
  }
  const auto began = std::chrono::steady_clock::now();
  run(relay ? relay->monitor() : monitor);
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

}  // namespace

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

  data.seconds = timed_run(kernel, members.members, monitor, [&](Monitor* own) { kernel.run(members, data, own); });
  return result;
}

ResultData launch_in_place(Kernel& kernel, EnsembleArrays arrays, std::int64_t members, Monitor* monitor) {
  const Phase phase("hemiola::solve");
  ResultData costs;
  costs.seconds = timed_run(kernel, members, monitor, [&](Monitor* own) {
    arrays.finished = own != nullptr ? &own->finished : nullptr;
    kernel.run_in_place(arrays, members, costs, own);
  });
  return costs;
}

}  // namespace hemiola::detail
