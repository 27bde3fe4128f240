#pragma once

#include <hemiola/detail/plan/plan_data.hpp>
#include <hemiola/ensemble.hpp>
#include <hemiola/math.hpp>

#include <functional>

namespace hemiola::detail {

/// The slow part of an ensemble on the host. Up to `threads` calls run at once, each with its own number.
struct HostSlowPart {
  std::function<void(int thread, double t, In<double> y, In<double> p, Out<double> dydt)> evaluate;
  int threads = 1;

  /// Calls `work(thread, i)` for each i below `count`. An exception leaves it once all threads have stopped.
  void for_each(std::int64_t count, const std::function<void(int, std::int64_t)>& work) const;

  /// Clears dydt, and evaluates with a member's parameters.
  void evaluate_member(int thread, const EnsembleData& ensemble, std::int64_t member, double t, In<double> y,
                       Out<double> dydt) const;

  /// The first step that the driver would choose for each member, which takes two slow evaluations. It is empty if
  /// steps are fixed.
  std::vector<double> first_steps(const PlanData& plan, const EnsembleData& ensemble) const;
};

}  // namespace hemiola::detail
