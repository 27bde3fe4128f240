#include "output/summary.hpp"

#include "output/ignition_table.hpp"

#include <fmt/format.h>

namespace hemiola::detail {
namespace {

std::string counted(std::int64_t count, const char* noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string method_line(const Options& options) {
  const std::vector<std::string> methods = methods_by_rate(options);
  std::string text = methods[0] + (options.method.empty() ? " (the default, which suits stiff problems too)" : "");
  for (std::size_t rate = 1; rate < methods.size(); ++rate) text += " with " + methods[rate] + " inside";
  if (!options.base.empty()) text += " on " + options.base;
  if (options.step) text += fmt::format(", step {:.6g}", *options.step);
  if (options.ratio) text += fmt::format(", ratio {}", *options.ratio);
  const bool adapts = !options.step || (methods.size() > 1 && !options.ratio);
  const auto tolerance = [](double common, const std::map<int, double>& own) {
    return own.empty() ? fmt::format("{}", common) : "by state";
  };
  if (!adapts) return text;
  return text + ", rtol " + tolerance(options.rtol, options.rtol_of) + ", atol " +
         tolerance(options.atol, options.atol_of);
}

}  // namespace

std::string summary(const Case& definition, const Totals& totals, const std::string& backend, int threads) {
  const Counters& work = totals.counters;
  std::string text = definition.model->description() + "\n";
  text += fmt::format("method     {}\n", method_line(definition.options));
  text += fmt::format("back end   {}, {}, {} ({:.0f}% in use)\n", backend, counted(threads, "thread"),
                      counted(totals.lanes, "lane"), 100 * totals.lane_use());
  text += fmt::format("work       {}, {} rejected{}\n", counted(work.steps, "step"), work.rejected,
                      work.inner_steps > 0 ? ", " + counted(work.inner_steps, "inner step") : "");
  for (std::size_t e = 0; e < totals.occurrences.size(); ++e) {
    text += fmt::format("event      {} in {}\n", definition.event_names[e], counted(totals.occurrences[e], "member"));
  }
  text += fmt::format("result     {} in {}, {} failed\n", counted(totals.members, "member"),
                      readable_time(totals.seconds), totals.failed);
  for (const auto& [status, failures] : totals.failures) {
    text += fmt::format("\n{}: {}, first member {} at t = {:.6g} with step {:.3g}, worst state {}\n  {}\n",
                        name(status), counted(failures.count, "member"), failures.first_member, failures.first_report.t,
                        failures.first_report.step,
                        definition.model->state_names().at(failures.first_report.worst_state), advice(status));
  }
  return text;
}

}  // namespace hemiola::detail
