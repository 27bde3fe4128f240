#pragma once

#include <hemiola/control/step_rules.hpp>
#include <hemiola/methods/tables.hpp>
#include <hemiola/options.hpp>

#include <string>

namespace hemiola {
namespace detail {

enum class Family { explicit_rk, rosenbrock, mri_gark };

/// Options after checking, with names replaced by coefficients. A table that is not in use has no stages.
struct Plan {
  Family family;
  StepRules rules;
  StepRules inner_rules;
  ExplicitRkTable explicit_rk;
  RosenbrockTable rosenbrock;
  MriGarkTable mri_gark;
};

/// The options with the default methods filled in.
Options with_defaults(Options options);

Plan make_plan(const Options& given);

}  // namespace detail

/// Checked options in a form that a kernel can capture by value.
struct Solver {
  /// Throws OptionError.
  explicit Solver(const Options& options = {}) : detail_plan(detail::make_plan(options)) {}

  detail::Plan detail_plan;  ///< Not part of the interface.
};

}  // namespace hemiola
