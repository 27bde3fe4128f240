#pragma once

#include <hemiola/kernels/platform/either_side.hpp>

#include <cstdint>

namespace hemiola {

/// How a member's integration ended.
enum class Status : std::int32_t {
  ok,
  event,            ///< An event stopped it, which is no failure.
  not_finite,       ///< An input, the model or the solution was NaN or infinite.
  step_too_small,   ///< The step fell to the spacing of floating-point times.
  too_many_steps,   ///< The budget `max_steps` ran out.
  singular_matrix,  ///< A linear system could not be solved at any permitted step.
  step_too_long,    ///< A fixed implicit step would have damped a mode that grows.
  no_convergence,   ///< Newton's iteration did not converge at any permitted step.
};

inline bool is_failure(Status status) { return status != Status::ok && status != Status::event; }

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
  std::int64_t jacobians = 0;
  std::int64_t factorizations = 0;

  HEMIOLA_CONSTEXPR Counters& operator+=(const Counters& other) {
    steps += other.steps;
    rejected += other.rejected;
    inner_steps += other.inner_steps;
    slow_evaluations += other.slow_evaluations;
    fast_evaluations += other.fast_evaluations;
    jacobians += other.jacobians;
    factorizations += other.factorizations;
    return *this;
  }
};

/// The outcome for one member.
struct Report {
  Status status = Status::ok;
  double t = 0;     ///< The time reached.
  double step = 0;  ///< The last step attempted.
  /// After a failure, the first state whose value or derivative is not finite, or else the one that changes fastest
  /// for its tolerance. Otherwise -1.
  int worst_state = -1;
  Counters counters;
};

namespace detail {

/// The share of lanes that did useful work, from the evaluations in busy lanes and in all.
inline double share_in_use(std::int64_t busy, std::int64_t all) {
  return all > 0 ? static_cast<double>(busy) / static_cast<double>(all) : 1.0;
}

}  // namespace detail
}  // namespace hemiola
