#pragma once

#include <hemiola/detail/chemistry/reactor_evaluator.hpp>

namespace hemiola::detail {

/// A ReactorEvaluator that runs NativeRates where the reactor has them. Only the unusual lanes take their values from
/// the tables, so no lane's bits depend on its neighbours.
template <class Real>
class NativeReactorEvaluator : public ReactorEvaluator<Real> {
  using ByTables = ReactorEvaluator<Real>;
  using Mask = MaskOf<Real>;

 public:
  using typename ByTables::Matrix;

  template <class Space>
  KOKKOS_FUNCTION NativeReactorEvaluator(const Reactor& reactor, const Space& space, Arena& arena)
      : ByTables(reactor, space, arena),
        reactor_(reactor),
        spare_slope_(arena.take<Real>(reactor.states)),
        spare_matrix_(this->matrix(arena, reactor.native_whole.evaluate != nullptr ? part::all : 0)) {}

  HEMIOLA_OUTLINED void evaluate(Parts parts, Real t, In<Real> y, Out<Real> f) const {
    const NativeRoutine routine = rates_of(parts).evaluate;
    if (routine == nullptr) return ByTables::evaluate(parts, t, y, f);
    Mask unusual(false);
    const void* const anchors[] = {this->parameters().data(), y.data(), f.data(), &unusual};
    routine(anchors);
    if (!any(unusual)) return;
    ByTables::evaluate(parts, t, y, spare_slope_);
    take_spare_slope(unusual, f);
  }

  HEMIOLA_OUTLINED void linearize(Parts parts, Real t, In<Real> y, Out<Real> f, Out<Real> f_t, Matrix& jacobian,
                                  Real fast_weight) {
    const NativeRoutine routine = rates_of(parts).linearize;
    if (routine == nullptr) return ByTables::linearize(parts, t, y, f, f_t, jacobian, fast_weight);
    Mask unusual(false);
    const void* const anchors[] = {this->parameters().data(), y.data(),    f.data(), &unusual, f_t.data(),
                                   jacobian.values().data(),  &fast_weight};
    routine(anchors);
    if (!any(unusual)) return;
    ByTables::linearize(parts, t, y, spare_slope_, f_t, spare_matrix_, fast_weight);
    take_spare_slope(unusual, f);
    jacobian.assign_where(unusual, spare_matrix_);
  }

 private:
  HEMIOLA_INLINE NativeRates rates_of(Parts parts) const {
    if ((parts & part::fast) == 0) return {};
    return (parts & part::slow) != 0 ? reactor_.native_whole : reactor_.native_chemistry;
  }

  HEMIOLA_INLINE void take_spare_slope(Mask mask, Out<Real> f) const {
    for (int i = 0; i < reactor_.states; ++i) f[i] = where(mask, spare_slope_[i], f[i]);
  }

  const Reactor& reactor_;
  Vector<Real> spare_slope_;
  Matrix spare_matrix_;
};

template <class Space>
struct EvaluatorFor<Reactor, Space> {
  using Real = typename Space::Real;
  using Type =
      std::conditional_t<(lanes<Real> > 1), NativeReactorEvaluator<Real>, ReactorEvaluator<Real, typename Space::Team>>;
};

}  // namespace hemiola::detail
