#pragma once

#include <hemiola/event.hpp>
#include <hemiola/tables.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace hemiola {

/// How to integrate. Every field has a default that is safe for stiff problems.
struct Options {
  std::string method;  ///< A name from `methods()` or `tables`. By default, a single-rate Rosenbrock method.
  std::string inner;   ///< The method that solves the fast ODEs of a multirate method.
  std::vector<std::string> deeper;  ///< If `inner` is multirate too: its own inner method, and so on.
  std::string base;  ///< The single-rate method of both parts, in the family "interpolation". By default, "bs3".
  double rtol = 1e-6;
  double atol = 1e-9;
  std::map<int, double> rtol_of;  ///< Tolerances for single states, by their index.
  std::map<int, double> atol_of;
  std::optional<double>
      inner_rtol;              ///< Takes the place of `rtol` in adaptive inner steps; `rtol_of` follows in proportion.
  std::optional<double> step;  ///< Fixes the step H, which otherwise follows the tolerances.
  std::optional<int> ratio;    ///< Fixes the inner step, or the micro-step, at H / ratio.
  std::optional<int> max_ratio;      ///< The most micro-steps in a step, where their number adapts.
  std::optional<double> max_step;    ///< The longest adaptive H.
  std::int64_t max_steps = 1000000;  ///< The steps a member may attempt, and likewise its adaptive inner steps.
  std::string controller;            ///< For adaptive steps: "predictive" (the default), "i", "pi" or "h211b".
  std::string multirate_controller;  ///< For adaptive inner steps: "decoupled" (the default) or "h-tol".
  std::string ratio_controller;      ///< For an adaptive ratio: "efficiency" (the default), "timed" or "balancing".
  std::optional<double> slow_cost;   ///< For "efficiency": what a slow evaluation costs, over a fast one.
  std::vector<Event> events;         ///< One for each of the model's events, or none for the defaults.
  std::vector<Table> tables;         ///< Methods of the caller's own.
  std::vector<int> non_negative;     ///< The states that cannot fall below 0, by their index.
  std::optional<double> first_step;  ///< The first adaptive H to try. By default, each member guesses its own.
};

/// An option that cannot be honoured. The message says what to change.
class OptionError : public std::invalid_argument {
 public:
  OptionError(std::string option, const std::string& message)
      : std::invalid_argument(message), option_(std::move(option)) {}

  /// The name of the field of Options that is at fault.
  const std::string& option() const { return option_; }

 private:
  std::string option_;
};

}  // namespace hemiola
