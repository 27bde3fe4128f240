#include "tune/ranking_text.hpp"

#include "reports/ignition_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace hemiola::detail {
namespace {

std::string title_of(const SolverSettings& settings) {
  const Options& options = settings.options;
  return options.method + (options.inner.empty() ? "" : " with " + options.inner) +
         (settings.partitions ? ", partition auto" : "");
}

std::string tolerance_text(double common, const std::map<int, double>& own, const CompiledModel& model) {
  if (own.empty()) return fmt::format("{:.3g}", common);
  const std::vector<std::string> names = model.state_names();
  std::string text = fmt::format("{{default: {:.3g}", common);
  for (const auto& [state, tolerance] : own) text += fmt::format(", \"{}\": {:.3g}", names[state], tolerance);
  return text + "}";
}

std::string solver_section(const SolverSettings& settings, const CompiledModel& model) {
  const Options& options = settings.options;
  std::string text = "solver:\n";
  const auto add = [&text](const char* key, const auto& value) { text += fmt::format("  {}: {}\n", key, value); };
  add("method", options.method);
  if (!options.inner.empty()) add("inner", options.inner);
  if (settings.partitions) add("partition", "auto");
  if (settings.slow_on_host) add("slow-on", "host");
  add("rtol", tolerance_text(options.rtol, options.rtol_of, model));
  add("atol", tolerance_text(options.atol, options.atol_of, model));
  if (!options.non_negative.empty()) {
    add("non-negative", fmt::format("[\"{}\"]", fmt::join(model.names_of(options.non_negative), "\", \"")));
  }
  if (options.max_step) add("max-step", *options.max_step);
  if (options.max_steps != Options().max_steps) add("max-steps", options.max_steps);
  return text;
}

}  // namespace

std::string ranking_text(const Ranking& ranking, const CompiledModel& model) {
  const auto row = [](const auto&... cells) { return fmt::format("{:<52}{:>10}{:>10}{:>10}{:>10}\n", cells...); };
  const RankedMethod& winner = ranking.methods.front();
  std::string text = row("method", "time", "slower", "rtol", "error");
  for (const auto& [settings, crossing, curve] : ranking.methods) {
    text += row(title_of(settings), readable_time(crossing.at_error.seconds),
                fmt::format("{:.2f}", crossing.at_error.seconds / winner.crossing.at_error.seconds),
                fmt::format("{:.1e}", crossing.passing.rtol), fmt::format("{:.1e}", crossing.passing.error));
  }
  if (ranking.given_up > 0) {
    text += fmt::format("{} more were over {} times slower than the best before them, or missed the error.\n",
                        ranking.given_up, comparison_patience);
  }
  return text + "\nThe fastest is " + title_of(winner.settings) + ":\n\n" + solver_section(winner.settings, model);
}

std::string curves_json(const Ranking& ranking, double error, std::int64_t members) {
  using Json = nlohmann::ordered_json;
  constexpr int format_version = 1;
  Json curves = Json::array();
  for (const RankedMethod& ranked : ranking.methods) {
    Json points = Json::array();
    for (const Measurement& run : ranked.curve) {
      points.push_back({{"rtol", run.rtol}, {"error", run.error}, {"seconds", run.seconds}});
    }
    if (!points.empty()) curves.push_back({{"method", title_of(ranked.settings)}, {"points", points}});
  }
  return Json{{"version", format_version}, {"error", error}, {"members", members}, {"curves", curves}}.dump(2) + "\n";
}

}  // namespace hemiola::detail
