#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

namespace hemiola {

/// How to integrate. Every field has a default that is safe for stiff problems.
struct Options {
  std::string method;  ///< A name from `methods()`. By default, a single-rate Rosenbrock method.
  std::string inner;   ///< The single-rate method that solves the fast ODEs of a multirate method.
  double rtol = 1e-6;
  double atol = 1e-9;
  std::optional<double> step;        ///< Fixes the step H, which otherwise follows the tolerances.
  std::optional<int> ratio;          ///< Fixes the inner step at H / ratio.
  std::optional<double> max_step;    ///< The longest adaptive H.
  std::int64_t max_steps = 1000000;  ///< The steps a member may attempt, and likewise its adaptive inner steps.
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
