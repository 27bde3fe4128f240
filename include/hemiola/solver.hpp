#pragma once

#include <hemiola/detail/model/user_model.hpp>
#include <hemiola/detail/plan/plan_data.hpp>
#include <hemiola/kernels/memory/mirror.hpp>

namespace hemiola {
namespace detail {

struct PlanAccess {
  template <class AnySolver>
  KOKKOS_FUNCTION static const Plan& of(const AnySolver& solver) {
    return solver.plan_;
  }
};

}  // namespace detail

/// Options checked against a model, in a form that a kernel on this execution space can capture by value.
template <class ExecutionSpace>
class Solver {
 public:
  /// Throws OptionError.
  template <class Model>
  Solver(const ExecutionSpace& space, const Model& model, const Options& options = {}) {
    const detail::PlanData data = detail::make_plan(options, detail::traits_of(model));
    detail::Mirror<ExecutionSpace> mirror(space, true);
    plan_ = data.placed(mirror);
    for (int i = 0; i < detail::PlanData::arrays; ++i) arrays_[i] = mirror.copies().at(i);
    space.fence();
  }

 private:
  friend struct detail::PlanAccess;
  detail::Plan plan_;
  typename detail::Mirror<ExecutionSpace>::Bytes arrays_[detail::PlanData::arrays];
};

}  // namespace hemiola
