#pragma once

#include <cstdint>

namespace hemiola {

/// How a member's integration ended.
enum class Status : std::int32_t {
  ok,
  not_finite,       ///< An input, the model or the solution was NaN or infinite.
  step_too_small,   ///< The step fell to the spacing of floating-point times.
  too_many_steps,   ///< The budget `max_steps` ran out.
  singular_matrix,  ///< A linear system could not be solved at any permitted step.
  step_too_long,    ///< A fixed Rosenbrock step would have damped a mode that grows.
};

/// The status as results spell it, such as "too-many-steps".
const char* name(Status status);

/// What to look at or change after this status.
const char* advice(Status status);

/// Work done, including that of rejected steps and of reaching saved times.
struct Counters {
  std::int64_t steps = 0;        ///< Accepted steps.
  std::int64_t rejected = 0;     ///< Rejected steps.
  std::int64_t inner_steps = 0;  ///< Steps attempted by the inner solver.
  std::int64_t slow_evaluations = 0;
  std::int64_t fast_evaluations = 0;

  Counters& operator+=(const Counters& other) {
    steps += other.steps;
    rejected += other.rejected;
    inner_steps += other.inner_steps;
    slow_evaluations += other.slow_evaluations;
    fast_evaluations += other.fast_evaluations;
    return *this;
  }
};

/// The outcome for one member.
struct Report {
  Status status = Status::ok;
  double t = 0;     ///< The time reached.
  double step = 0;  ///< The last step attempted.
  Counters counters;
};

}  // namespace hemiola
