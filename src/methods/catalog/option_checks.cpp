#include "methods/catalog/option_checks.hpp"

#include "methods/schemes/interpolation.hpp"
#include "support/suggest.hpp"

#include <algorithm>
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
  for (const int state : options.non_negative) {
    require(state >= 0 && state < model.states, "non_negative", "the model has no state " + std::to_string(state));
  }
  require(is_positive(options.step.value_or(1)), "step", "the step must be positive and finite");
  require(options.ratio.value_or(1) >= 1, "ratio", "the ratio must be at least 1");
  require(is_positive(options.first_step.value_or(1)), "first_step", "the first step must be positive and finite");
  require(options.max_step.value_or(1) > 0, "max_step", "the longest step must be positive");
  require(options.max_steps >= 1, "max_steps", "the budget of steps must be at least 1");
  require(options.events.empty() || static_cast<int>(options.events.size()) == model.events, "events",
          "the model has " + std::to_string(model.events) + " events, and each needs one entry");
}

void check_ratio_options(const Options& options, const MethodChain& chain) {
  const std::string name = "'" + chain.methods().back().info.name + "'";
  const bool is_finite = chain.finite_ratio() != nullptr;
  const std::string unused = is_finite ? " has no effect on a fixed ratio; give only one"
                                       : " needs a method with micro-steps of its own, and " + name + " is not one";
  const bool adapts = is_finite && !options.ratio;
  require(adapts || !options.max_ratio, "max_ratio", "a largest ratio" + unused);
  require(adapts || options.ratio_controller.empty(), "ratio_controller", "a ratio controller" + unused);
  require(adapts || !options.slow_cost, "slow_cost", "a slow cost" + unused);
  require(!options.slow_cost || options.ratio_controller.empty() || options.ratio_controller == "efficiency",
          "slow_cost", "only the ratio controller 'efficiency' takes a slow cost");
  require(is_positive(options.slow_cost.value_or(1)), "slow_cost", "the slow cost must be positive and finite");
  if (!is_finite) return;
  require(!(adapts && options.step && chain.methods().size() == 1), "step",
          name + " chooses its ratio together with its step, so a fixed step needs a 'ratio' too");
  const bool is_fixed = options.ratio && (options.step || chain.methods().size() > 1);
  require(
      is_fixed || options.base.empty() || chain.methods().back().info.order <= Interpolation::highest_adaptive_order,
      "base",
      "on '" + options.base +
          "' this method is unstable under changes of its step; fix 'step' and 'ratio', or choose a base of order 5 at "
          "most");
  check_ratio(options.ratio.value_or(1), chain.levels(), "ratio");
  check_ratio(options.max_ratio.value_or(1), chain.levels(), "max_ratio");
}

}  // namespace

int choose(const std::string& name, const std::vector<std::string>& choices, const char* option, const char* noun) {
  const auto found = name.empty() ? choices.begin() : std::find(choices.begin(), choices.end(), name);
  if (found == choices.end()) {
    throw OptionError(option, std::string("unknown ") + noun + " '" + name + "'" + suggestion(name, choices));
  }
  return static_cast<int>(found - choices.begin());
}

/// Every micro-step of a step is written out in the plan.
void check_ratio(int ratio, int levels, const char* option) {
  const int largest = levels == 2 ? 4096 : 64;
  require(ratio >= 1, option, "the ratio must be at least 1");
  require(ratio <= largest, option,
          "the ratio of this method can be " + std::to_string(largest) + " at most" +
              (levels > 2 ? " at three rates" : "") +
              "; an infinitesimal method such as 'mri-gark-erk33a' has no such limit");
}

void check_options(const Options& options, const ModelTraits& model, const MethodChain& chain) {
  check_values(options, model);
  check_ratio_options(options, chain);
  const std::vector<std::string> methods = chain.names();
  const bool inner_adapts = chain.methods().size() > 1 && !options.ratio;
  require(!(options.step && options.first_step), "first_step",
          "a first step has no effect on a fixed step; give only one");
  require(!(options.step && options.max_step), "max_step",
          "a longest step has no effect on a fixed step; give only one");
  require(chain.rates() > 1 || !options.ratio, "ratio",
          why_unsplit(chain.methods().front().info) + ", so it takes no ratio");
  require(options.controller.empty() || !options.step || inner_adapts, "controller",
          "a controller has no effect where all steps are fixed");
  require(options.multirate_controller.empty() || inner_adapts, "multirate_controller",
          "a multirate controller needs a multirate method with an inner one, whose steps no ratio fixes");
  if (options.inner_rtol) {
    check_rtol(*options.inner_rtol, "inner_rtol");
    require(inner_adapts, "inner_rtol",
            "an inner rtol needs a multirate method with an inner one, whose steps no ratio fixes");
    require(options.multirate_controller != "h-tol", "inner_rtol", "'h-tol' chooses the inner rtol; give only one");
  }

  const int rates = fastest_rate(model.parts) + 1;
  if (chain.rates() <= rates) return;
  require(rates > 1, "method", "'" + methods[0] + "' is multirate, so it needs a model with a slow and a fast part");
  require(rates > 2, "inner",
          "'" + methods[1] + "' is multirate, so as an inner method it needs a model with a 'faster' part");
  throw OptionError("deeper", "these methods nest to more rates than the model has");
}

}  // namespace hemiola::detail
