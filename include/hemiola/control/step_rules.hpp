#pragma once

namespace hemiola::detail {

/// An error has norm 1 when it is atol + rtol |y|.
struct Tolerance {
  double rtol;
  double atol;
};

/// How the steps at one rate are chosen.
struct StepRules {
  bool adaptive;
  double fixed_step;  ///< For the inner solver, as a fraction of the outer step.
  double max_step;
  double max_steps;
  int estimate_order;  ///< The error estimate is proportional to this power of the step.
  Tolerance tolerance;
};

}  // namespace hemiola::detail
