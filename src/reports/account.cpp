#include "reports/account.hpp"

#include "cases/delay_sensitivities.hpp"
#include "reports/ignition_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace hemiola::detail {
namespace {

std::string counted(std::int64_t count, const char* noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// What a method that finds the fast states has found. Its evaluations of those aby_state count as fast and not as
/// slow.
std::string split_line(const Case& definition, const Totals& totals) {
  const std::vector<std::int64_t>& by_state = totals.evaluations_by_component;
  const std::int64_t evaluations = totals.counters.fast_evaluations - totals.counters.slow_evaluations;
  if (evaluations == 0) return "none would have paid, so every step took all states";

  std::vector<std::size_t> states(by_state.size());
  std::iota(states.begin(), states.end(), 0);
  std::stable_sort(states.begin(), states.end(),
                   [&](std::size_t a, std::size_t b) { return by_state[a] > by_state[b]; });
  const auto ever = std::count_if(by_state.begin(), by_state.end(), [](std::int64_t count) { return count > 0; });
  std::string text =
      fmt::format("{:.1f} of {} states fast at a time, {} at some time; most often",
                  static_cast<double>(totals.all_evaluations_by_component()) / static_cast<double>(evaluations),
                  by_state.size(), ever);
  const std::vector<std::string> names = definition.model->state_names();
  for (int k = 0; k < ever && k < 4; ++k) text += (k == 0 ? " " : ", ") + names[states[k]];
  return text;
}

/// What is particular to the case comes first, where it may be the whole cause.
std::string advice_on(const Case& definition, const Report& report) {
  if (std::isinf(report.t)) return "no event has stopped it, and its end is infinite";
  const std::string particular = definition.model->advice_on(report.status, report.worst_state);
  std::string general = advice(report.status);
  if (report.status == Status::not_finite) return particular.empty() ? general : general + "\n  " + particular;
  if (!definition.solver.options.non_negative.empty()) {
    general += "\n  a state that is to be non-negative may start below 0, or its equation may drive it there";
  }
  return particular.empty() ? general : particular + "\n  otherwise, " + general;
}

}  // namespace

std::string note_on_backend(const Case& definition, const Backend& backend, const std::string& name) {
  if (!backend.is_on_gpu()) return name.empty() ? note_on_missing_gpu() : "";
  const std::int64_t runs = definition.members.size() * (1 + DelaySensitivities::runs_per_member(*definition.model));
  return note_on_idle_gpu(runs, backend.members_at_once(*definition.model));
}

std::string note_on_idle_gpu(std::int64_t runs, int at_once) {
  if (10 * runs >= at_once) return {};
  return fmt::format(
      "note       this GPU takes {} members at once; for {}, the back end 'openmp' is likely to be faster\n", at_once,
      runs);
}

std::string inventory(const Case& definition) {
  const CompiledModel& model = *definition.model;
  std::string text = model.description + "\n" + model.details;
  const auto [size, entries, with_fill] = model.sparsity();
  const double percent = 100.0 / size / size;
  text += fmt::format("jacobian   {0} x {0}, with {1} entries ({2:.3g}%), and {3} in its sparse factors ({4:.3g}%)\n",
                      size, entries, percent * entries, with_fill, percent * with_fill);
  text += fmt::format("members    {}, of {} each\n", definition.members.size(), counted(model.traits.states, "state"));
  return text + fmt::format("method     {}\n", method_line(definition.solver));
}

std::string account(const Case& definition, const Totals& totals, const RunEnvironment& environment) {
  const Counters& work = totals.counters;
  std::string text = definition.model->description + "\n";
  text += fmt::format("method     {}\n", method_line(definition.solver));
  if (!definition.sensitivities.empty())
    text += fmt::format("by         {} (sensitivities)\n", fmt::join(definition.sensitivities, ", "));
  if (!totals.evaluations_by_component.empty()) text += fmt::format("split      {}\n", split_line(definition, totals));
  text += fmt::format("back end   {}, {}{}, {} ({:.0f}% in use)\n", environment.backend,
                      environment.ranks > 1 ? counted(environment.ranks, "rank") + " of " : "",
                      counted(environment.threads, "thread"), counted(totals.lanes, "lane"), 100 * totals.lane_use());
  text += fmt::format("work       {}, {} rejected{}\n", counted(work.steps, "step"), work.rejected,
                      work.inner_steps > 0 ? ", " + counted(work.inner_steps, "inner step") : "");
  for (std::size_t e = 0; e < totals.events.size(); ++e) {
    text += fmt::format("event      {} in {}\n", definition.event_names[e], counted(totals.events[e].count, "member"));
  }
  text += fmt::format("result     {} in {}, {} failed\n", counted(totals.members, "member"),
                      readable_time(totals.seconds), totals.failed);
  for (const auto& [status, failures] : totals.failures) {
    text +=
        fmt::format("\n{}: {}, first member {} at t = {:.6g} with step {:.3g}, worst state {}\n  {}\n", name(status),
                    counted(failures.count, "member"), failures.first_member, failures.first_report.t,
                    failures.first_report.step, definition.model->state_names().at(failures.first_report.worst_state),
                    advice_on(definition, failures.first_report));
  }
  return text;
}

}  // namespace hemiola::detail
