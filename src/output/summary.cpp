#include "output/summary.hpp"

#include <hemiola/solver.hpp>

#include "output/ignition_table.hpp"

#include <fmt/format.h>

#include <filesystem>

namespace hemiola::detail {
namespace {

std::string counted(std::int64_t count, const char* noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string method_line(const Options& given) {
  const Options options = with_defaults(given);
  std::string text = options.method + (given.method.empty() ? " (the default)" : "");
  if (!options.inner.empty()) text += " with " + options.inner + " inside";
  if (options.step) text += ", step " + readable_time(*options.step);
  if (options.ratio) text += fmt::format(", ratio {}", *options.ratio);
  const bool adapts = !options.step || (!options.inner.empty() && !options.ratio);
  return adapts ? text + fmt::format(", rtol {}, atol {}", options.rtol, options.atol) : text;
}

}  // namespace

std::string summary(const ReactorCase& reactors, const Totals& totals, const std::string& backend, int threads) {
  const Mechanism& mechanism = reactors.mechanism;
  const Counters& work = totals.counters;
  std::string text = fmt::format("mechanism  {}: {} species, {} reactions\n",
                                 std::filesystem::path(mechanism.file).filename().string(), mechanism.species.size(),
                                 mechanism.reactions.size());
  text += fmt::format("method     {}\n", method_line(reactors.options));
  text += fmt::format("back end   {}, {}, {} ({:.0f}% in use)\n", backend, counted(threads, "thread"),
                      counted(totals.lanes, "lane"), 100 * totals.lane_use());
  text += fmt::format("work       {}, {} rejected{}\n", counted(work.steps, "step"), work.rejected,
                      work.inner_steps > 0 ? ", " + counted(work.inner_steps, "inner step") : "");
  text += fmt::format("result     {} in {}, {} failed\n", counted(totals.members, "member"),
                      readable_time(totals.seconds), totals.failed);
  for (const auto& [status, failures] : totals.failures) {
    text += fmt::format("\n{}: {}, first member {} at t = {:.6g} with step {:.3g}\n  {}\n", name(status),
                        counted(failures.count, "member"), failures.first_member, failures.first_report.t,
                        failures.first_report.step, advice(status));
  }
  return text;
}

}  // namespace hemiola::detail
