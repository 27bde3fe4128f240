#include "catalog/option_checks.hpp"

#include <cmath>

namespace hemiola::detail {
namespace {

bool is_positive(double x) { return x > 0 && std::isfinite(x); }

void check_rtol(double rtol, const char* option) {
  require(rtol >= 1e-15 && rtol < 1, option, "rtol must be at least 1e-15, and less than 1");
}

void check_atol(double atol, const char* option) {
  require(is_positive(atol), option, "atol must be positive and finite");
}

void check_each(const std::map<int, double>& tolerances, int states, const char* option,
                void (*check)(double, const char*)) {
  for (const auto& [state, tolerance] : tolerances) {
    require(state >= 0 && state < states, option, "the model has no state " + std::to_string(state));
    check(tolerance, option);
  }
}

void check_values(const Options& options, const ModelTraits& model) {
  check_rtol(options.rtol, "rtol");
  check_atol(options.atol, "atol");
  check_each(options.rtol_of, model.states, "rtol_of", check_rtol);
  check_each(options.atol_of, model.states, "atol_of", check_atol);
  require(is_positive(options.step.value_or(1)), "step", "the step must be positive and finite");
  require(options.ratio.value_or(1) >= 1, "ratio", "the ratio must be at least 1");
  require(options.max_step.value_or(1) > 0, "max_step", "the longest step must be positive");
  require(options.max_steps >= 1, "max_steps", "the budget of steps must be at least 1");
  require(options.events.empty() || static_cast<int>(options.events.size()) == model.events, "events",
          "the model has " + std::to_string(model.events) + " events, and each needs one entry");
}

}  // namespace

void check_options(const Options& options, const ModelTraits& model, const std::vector<std::string>& methods) {
  check_values(options, model);
  const bool is_multirate = methods.size() > 1;
  const bool inner_adapts = is_multirate && !options.ratio;
  require(!(options.step && options.max_step), "max_step",
          "a longest step has no effect on a fixed step; give only one");
  require(is_multirate || !options.ratio, "ratio",
          "'" + methods[0] + "' is a single-rate method, so it takes no ratio");
  require(options.controller.empty() || !options.step || inner_adapts, "controller",
          "a controller has no effect where all steps are fixed");
  require(options.multirate_controller.empty() || inner_adapts, "multirate_controller",
          "a multirate controller needs a multirate method, and inner steps that no ratio fixes");

  const int rates = fastest_rate(model.parts) + 1;
  if (is_multirate && rates == 2) {
    require(methods.size() == 2, "inner",
            "'" + methods[1] + "' is multirate, so as an inner method it needs a model with a 'faster' part");
  }
  require(static_cast<int>(methods.size()) <= rates, methods.size() == 2 ? "method" : "deeper",
          rates == 1 ? "'" + methods[0] + "' is multirate, so it needs a model with a slow and a fast part"
                     : "these methods nest to more rates than the model has");
}

}  // namespace hemiola::detail
