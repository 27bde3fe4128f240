#include "cases/solver_settings.hpp"

#include <fmt/format.h>

#include <cmath>

namespace hemiola::detail {
namespace {

/// The norm is a mean over all states, so the tolerances of the others shrink to what gives the mean over them alone.
void leave_out_of_norm(const std::vector<int>& left_out, PlanData& data) {
  constexpr double boundless = 1e100;
  const int states = data.model.states;
  if (static_cast<int>(left_out.size()) == states) return;
  const double factor = std::sqrt(1 - static_cast<double>(left_out.size()) / states);
  for (double& tolerance : data.tolerances) tolerance *= factor;
  for (const int state : left_out) data.tolerances[states + state] = boundless;
}

}  // namespace

PlanData SolverSettings::plan(const ModelTraits& model) const {
  PlanData data = make_plan(options, model);
  data.native = native;
  leave_out_of_norm(uncontrolled, data);
  if (partitions) partition_automatically(data, options);
  if (is_single) use_single_precision(data, options);
  if (slow_on_host) put_slow_on_host(data, options);
  return data;
}

std::string method_line(const SolverSettings& settings) {
  const Options& options = settings.options;
  const std::vector<std::string> methods = methods_by_rate(options);
  std::string text = methods[0] + (settings.is_default ? " (the default, which suits stiff problems too)" : "");
  for (std::size_t rate = 1; rate < methods.size(); ++rate) text += " with " + methods[rate] + " inside";
  if (settings.partitions) text += ", partition auto";
  if (settings.is_single) text += ", single precision";
  if (!options.base.empty()) text += " on " + options.base;
  if (options.step) text += fmt::format(", step {:.6g}", *options.step);
  if (options.first_step) text += fmt::format(", first-step {:.6g}", *options.first_step);
  if (options.max_step) text += fmt::format(", max-step {:.6g}", *options.max_step);
  if (options.ratio) text += fmt::format(", ratio {}", *options.ratio);
  const bool adapts = !options.step || settings.partitions || (methods.size() > 1 && !options.ratio);
  const auto tolerance = [](double common, const std::map<int, double>& own) {
    return own.empty() ? fmt::format("{}", common) : "by state";
  };
  if (!adapts) return text;
  if (options.inner_rtol) text += fmt::format(", inner-rtol {}", *options.inner_rtol);
  return text + ", rtol " + tolerance(options.rtol, options.rtol_of) + ", atol " +
         tolerance(options.atol, options.atol_of);
}

}  // namespace hemiola::detail
