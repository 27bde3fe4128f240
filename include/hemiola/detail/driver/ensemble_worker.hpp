#pragma once

#include <hemiola/detail/driver/driver.hpp>
#include <hemiola/detail/driver/lane_filler.hpp>
#include <hemiola/detail/driver/placed_arrays.hpp>
#include <hemiola/detail/model/dual_evaluator.hpp>
#include <hemiola/kernels/launch/team_launch.hpp>

namespace hemiola::detail {

/// Answers to a Monitor after each attempt.
class Monitored {
 public:
  HEMIOLA_INLINE explicit Monitored(Monitor* monitor) : monitor_(monitor) {}

  template <class AnyDriver>
  HEMIOLA_INLINE bool lets_go_on([[maybe_unused]] const AnyDriver& driver) {
    if (monitor_ == nullptr) return true;
#ifdef HEMIOLA_DEVICE_PASS
    // The monitor lies across the bus, so a GPU looks at it only once in 2^26 cycles, or some twenty times a second.
    if (period() == period_) return true;
    period_ = period();
    return !*reinterpret_cast<const volatile bool*>(&monitor_->is_cancelled);
#else
    if (monitor_->after_attempt) {
      monitor_->pass(
          {get_lane(driver.time(), 0), static_cast<std::int64_t>(get_lane(driver.counters().inner_steps, 0))});
    }
    return !monitor_->is_cancelled.load(std::memory_order_relaxed);
#endif
  }

 private:
  Monitor* monitor_;
#ifdef HEMIOLA_DEVICE_PASS
  HEMIOLA_INLINE static int period() { return static_cast<int>(clock64() >> 26); }
  int period_ = period();
#endif
};

/// The leader answers for its team, whose threads must all leave together.
template <class ExecutionSpace>
struct MonitoredTeam {
  const KokkosTeam<ExecutionSpace>& team;
  Monitored leader;

  template <class AnyDriver>
  HEMIOLA_INLINE bool lets_go_on(const AnyDriver& driver) {
    int goes_on = team.leads() && leader.lets_go_on(driver) ? 1 : 0;
    team.member().team_broadcast(goes_on, 0);
    return goes_on != 0;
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
  Monitor* monitor;
  std::int64_t* fast_capacity;

  HEMIOLA_OUTLINED_ON_HOST void operator()(Arena arena, Queue queue) const {
    EnsembleDriver driver(plan, model, Space(model.states), members, arena);
    work_through(queue, driver, Monitored(monitor));
    fetch_add(fast_capacity, driver.fast_capacity());
  }
};

/// What each thread of a team does.
template <class FamilyType, class Model, class ExecutionSpace>
struct TeamWorker {
  using Space = MemberSpace<double, 0, KokkosTeam<ExecutionSpace>>;
  using EnsembleDriver = Driver<FamilyType, Model, Space, EnsembleArrays>;

  Plan plan;
  Model model;
  EnsembleArrays members;
  Monitor* monitor;

  HEMIOLA_OUTLINED void operator()(const KokkosTeam<ExecutionSpace>& team, Arena arena,
                                   TeamQueue<ExecutionSpace> queue) const {
    EnsembleDriver driver(plan, model, Space(model.states, team), members, arena);
    work_through(queue, driver, MonitoredTeam<ExecutionSpace>{team, Monitored(monitor)});
  }
};

}  // namespace hemiola::detail
