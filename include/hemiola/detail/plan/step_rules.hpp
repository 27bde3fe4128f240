#pragma once

namespace hemiola::detail {

/// An error of atol[i] + rtol[i] |y[i]| in each state has norm 1.
struct Tolerances {
  const double* rtol;
  const double* atol;
  double least_rtol;
};

enum class Controller { predictive, i, pi, h211b };

/// What is done about a step that meets a front in a state. See front_guard.hpp.
struct FrontRules {
  double distrust;  ///< Its estimate is multiplied by this at most. It is also the roughness of a jump or kink.
  double reach;     ///< The stretch over which the method needs smoothness, in steps.
  double compares_slopes_from;  ///< The least roughness at which the step must agree with the slopes at its ends.
  bool watches_slow;            ///< Which of the two kinds of Foresight count.
  bool watches_fast;
};

/// How the steps at one rate are chosen.
struct StepRules {
  bool adaptive;
  double fixed_step;  ///< For an inner solver, as a fraction of the outer step.
  double first_step;  ///< 0 if it is to be guessed.
  double max_step;
  double max_steps;
  double largest_growth;
  FrontRules fronts;
  /// A step that misses its tolerance grossly has met a front, even if no graph shows one. The estimates of the shorter
  /// steps that take its place are multiplied by this.
  double distrust = 1;
  double rtol_scale;   ///< Over the rtol of the rate before.
  int estimate_order;  ///< The error estimate is proportional to this power of the step.
  Controller controller;
  bool doubts_luck;           ///< A small estimate may be chance, so unless it is negligible the step at most doubles.
  bool guesses_after_switch;  ///< The step is then chosen as at the start.
  bool keeps_step;            ///< Slight growth is not worth a new factorisation.
  bool takes_exact_powers;    ///< In the filter. Rough ones pay only where steps are cheap.
  bool steers_tolerance;      ///< The tolerance at this rate follows the error that its steps add up to.
};

}  // namespace hemiola::detail
