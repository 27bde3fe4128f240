#pragma once

#include <hemiola/detail/driver/driver_bytes.hpp>
#include <hemiola/detail/driver/families.hpp>
#include <hemiola/detail/driver/one_member.hpp>
#include <hemiola/detail/model/dual_evaluator.hpp>
#include <hemiola/kernels/launch/workspace.hpp>
#include <hemiola/math.hpp>
#include <hemiola/solver.hpp>

namespace hemiola {
namespace detail {

template <class Model>
std::size_t workspace_bytes(const Plan& plan, const Model& model) {
  return visit_family(plan.family, [&](auto family) {
    return bytes_of_driver<decltype(family)>(plan, model, MemberSpaceFor<Model, double>(model.states));
  });
}

}  // namespace detail

/// Scratch memory for `integrate`, made for one solver and model. Calls that run at the same time need different slots.
template <class ExecutionSpace>
class Workspace {
 public:
  template <class Model>
  Workspace(const ExecutionSpace& space, const Solver<ExecutionSpace>& solver, const Model& model, std::size_t slots)
      : pool_(space, slots, detail::workspace_bytes(detail::PlanAccess::of(solver), model),
              detail::runs_on_host<ExecutionSpace> ? 1 : detail::interleaving<double, ExecutionSpace>) {}

  KOKKOS_FUNCTION detail::Arena operator[](std::size_t slot) const { return pool_.arena(slot); }

 private:
  detail::ArenaPool<typename ExecutionSpace::memory_space> pool_;
};

/// Integrates one problem inside the caller's own kernel, on any back end, and leaves in y the state it reached.
///
/// y and p are anything that can be indexed: arrays, pointers or Views of rank 1. A model whose sizes are constants,
/// with at most 8 states and 32 parameters, needs no `slot`. Any other takes `workspace[i]`.
template <class ExecutionSpace, class Model, class State, class Parameters>
[[nodiscard]] KOKKOS_FUNCTION Report integrate(const Solver<ExecutionSpace>& solver, const Model& model, double start,
                                               double end, State&& y, const Parameters& p, detail::Arena slot = {}) {
  using Members = detail::OneMember<std::remove_reference_t<State>, Parameters>;
  using Space = detail::MemberSpaceFor<Model, double>;
  Report report;
  const Members member{start, end, y, p, report};
  detail::visit_family(detail::PlanAccess::of(solver).family, [&](auto family) {
    detail::Driver<decltype(family), Model, Space, Members> driver(detail::PlanAccess::of(solver), model,
                                                                   Space(model.states), member, slot);
    if (slot.overdrawn())
      Kokkos::abort("hemiola::integrate needs a slot of a Workspace made for this solver and model");
    driver.load(0, 0);
    driver.start(true);
    while (driver.running()) driver.attempt();
    driver.store(0, 0);
  });
  return report;
}

}  // namespace hemiola
