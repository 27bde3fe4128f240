#pragma once

#include <hemiola/detail/driver/driver.hpp>
#include <hemiola/detail/driver/ensemble_arrays.hpp>
#include <hemiola/detail/driver/lane_filler.hpp>
#include <hemiola/kernels/team_launch.hpp>

namespace hemiola::detail {

/// Answers to a Monitor after each attempt.
struct Monitored {
  Monitor* monitor;

  template <class AnyDriver>
  HEMIOLA_INLINE bool lets_go_on([[maybe_unused]] const AnyDriver& driver) const {
#ifndef HEMIOLA_DEVICE_PASS
    if (monitor != nullptr) {
      if (!monitor->milestones.empty()) monitor->pass(driver.milestone(0));
      return !monitor->is_cancelled.load(std::memory_order_relaxed);
    }
#endif
    return true;
  }
};

/// What one thread does for an ensemble.
template <class FamilyType, class Model, class Real>
struct EnsembleWorker {
  using Space = MemberSpaceFor<Model, Real>;
  using EnsembleDriver = Driver<FamilyType, Model, Space, EnsembleArrays>;

  Plan plan;
  Model model;
  EnsembleArrays members;
  std::int64_t* fast_capacity;

  HEMIOLA_OUTLINED_ON_HOST void operator()(Arena arena, Queue queue) const {
    EnsembleDriver driver(plan, model, Space(model.states), members, arena);
    work_through(queue, driver, Monitored{members.monitor()});
    Kokkos::atomic_add(fast_capacity, driver.fast_capacity());
  }
};

/// What each thread of a team does.
template <class FamilyType, class Model, class ExecutionSpace>
struct TeamWorker {
  using Space = MemberSpace<double, 0, Team<ExecutionSpace>>;
  using EnsembleDriver = Driver<FamilyType, Model, Space, EnsembleArrays>;

  Plan plan;
  Model model;
  EnsembleArrays members;

  HEMIOLA_OUTLINED void operator()(const Team<ExecutionSpace>& team, Arena arena,
                                   TeamQueue<ExecutionSpace> queue) const {
    EnsembleDriver driver(plan, model, Space(model.states, team), members, arena);
    work_through(queue, driver);
  }
};

}  // namespace hemiola::detail
