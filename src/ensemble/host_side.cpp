#include <hemiola/detail/control/first_step.hpp>
#include <hemiola/detail/host_slow/host_side.hpp>
#include <hemiola/kernels/launch/workspace.hpp>
#include <hemiola/kernels/memory/member_space.hpp>

#include <exception>
#include <mutex>

namespace hemiola::detail {
namespace {

using Space = MemberSpace<double, 0>;

/// A member's slow part, as FirstStep sees it. That is marked for devices too, but is given this on the host alone.
struct SlowProblem {
  const HostSlowPart& slow;
  const EnsembleData& ensemble;
  Tolerances tolerances;
  int thread;
  std::int64_t member;

  KOKKOS_FUNCTION void evaluate([[maybe_unused]] double t, [[maybe_unused]] In<double> y,
                                [[maybe_unused]] Out<double> f) const {
#ifndef HEMIOLA_DEVICE_PASS
    slow.evaluate_member(thread, ensemble, member, t, y, f);
#endif
  }

  template <class Expression>
  KOKKOS_FUNCTION double norm(Expression x, In<double> a, In<double> b) const {
    return Space(ensemble.states).norm(x, tolerances, 1.0, a, b);
  }

  KOKKOS_FUNCTION static void count(bool /*mask*/, int /*evaluations*/) {}
};

}  // namespace

void HostSlowPart::for_each(std::int64_t count, const std::function<void(int, std::int64_t)>& work) const {
  std::exception_ptr error;
  std::mutex guard;
  const auto do_share = [&](int thread) {
    try {
      for (std::int64_t i = count * thread / threads; i < count * (thread + 1) / threads; ++i) work(thread, i);
    } catch (...) {
      const std::lock_guard lock(guard);
      error = std::current_exception();
    }
  };
  if (threads == 1) {
    do_share(0);
  } else {
    const Kokkos::DefaultHostExecutionSpace host;
    Kokkos::parallel_for("hemiola::slow", Kokkos::RangePolicy<Kokkos::DefaultHostExecutionSpace>(host, 0, threads),
                         do_share);
    host.fence();
  }
  if (error) std::rethrow_exception(error);
}

void HostSlowPart::evaluate_member(int thread, const EnsembleData& ensemble, std::int64_t member, double t,
                                   In<double> y, Out<double> dydt) const {
  for (int i = 0; i < ensemble.states; ++i) dydt[i] = 0;
  evaluate(thread, t, y, In<double>(ensemble.parameter_values.data() + member * ensemble.parameters), dydt);
}

std::vector<double> HostSlowPart::first_steps(const PlanData& plan, const EnsembleData& ensemble) const {
  const StepRules& rules = plan.plan.rules[0];
  if (!rules.adaptive || rules.first_step != 0) return {};
  const Space space(ensemble.states);
  Arena measure;
  const FirstStep<Space> measured(space, measure, rules);
  const ArenaPool<Kokkos::HostSpace> pool(Kokkos::DefaultHostExecutionSpace(), threads, measure.bytes(), 1);
  const Tolerances tolerances{plan.tolerances.data(), plan.tolerances.data() + ensemble.states, 0};

  std::vector<double> steps(ensemble.members);
  for_each(ensemble.members, [&](int thread, std::int64_t member) {
    Arena arena = pool.arena(thread);
    const double step = FirstStep<Space>(space, arena, rules)
                            .choose_for_span(SlowProblem{*this, ensemble, tolerances, thread, member}, rules,
                                             ensemble.start, ensemble.ends[member],
                                             In<double>(ensemble.initial.data() + member * ensemble.states), true);
    // A step of 0 would make the driver choose again.
    steps[member] = step > 0 ? step : std::numeric_limits<double>::min();
  });
  return steps;
}

}  // namespace hemiola::detail
