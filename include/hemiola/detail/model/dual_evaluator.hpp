#pragma once

#include <hemiola/detail/model/evaluator.hpp>
#include <hemiola/kernels/linalg/dense_tangent_lu.hpp>

namespace hemiola::detail {

/// A generated model brings the Foresight of its graph, as bits by kind.
template <class Model, class = void>
inline constexpr unsigned foresight_of = 0;
template <class Model>
inline constexpr unsigned foresight_of<Model, std::void_t<decltype(Model::hemiola_foresight)>> =
    has_own_derivatives<Model> ? Model::hemiola_foresight : 0;

/// The evaluator for a model that has only its parts. Dual numbers give its derivatives, a column at a time.
template <class Model, class Space>
class DualEvaluator {
 public:
  using Real = typename Space::Real;
  using Matrix = std::conditional_t<states_before_tangents<Model> == 0, DenseLu<Space>,
                                    DenseTangentLu<Space, states_before_tangents<Model>>>;
  static constexpr int rates = fastest_rate(parts_of<Model>) + 1;
  static constexpr bool slow_part_is_cheap = false;
  static constexpr bool has_foresight = foresight_of<Model> != 0;

  static_assert(has<member::Fast, Model, Dual<Real>>,
                "A model needs a const member template of the form: template <class Real> "
                "KOKKOS_FUNCTION void fast(Real t, hemiola::In<Real> y, hemiola::In<Real> p, hemiola::Out<Real> dydt)");

  KOKKOS_FUNCTION DualEvaluator(const Model& model, const Space& space, Arena& arena)
      : parameters_(arena, model.parameters),
        dual_parameters_(arena, model.parameters),
        one_part_(space, arena),
        duals_(OwnSpace(space.size()), arena),
        model_(model),
        space_(space) {}

  HEMIOLA_INLINE Vector<Real> parameters() { return parameters_.vector(); }

  KOKKOS_FUNCTION void prepare() {
    for (int k = 0; k < model_.parameters; ++k) dual_parameters_.vector()[k] = parameters()[k];
  }

  HEMIOLA_INLINE int states_at(int /*rate*/) const { return space_.size(); }

  HEMIOLA_INLINE static bool foresees(Foresight kind) {
    return (foresight_of<Model> >> static_cast<int>(kind) & 1U) != 0;
  }

  /// All threads of a team do the same, since each may have its own `out`.
  HEMIOLA_INLINE void foresee(Foresight kind, Real t, In<Real> y, Real t_far, In<Real> y_far, Out<Real> out) {
    team().barrier();
    model_.hemiola_foresee(static_cast<int>(kind), t, y, t_far, y_far, In<Real>(parameters()), out);
    team().barrier();
  }

  KOKKOS_FUNCTION Matrix matrix(Arena& arena, Parts parts) const { return {space_, arena, parts != 0}; }

  HEMIOLA_INLINE void evaluate(Parts parts, Real t, In<Real> y, Out<Real> f) {
    team().barrier();
    if (team().leads()) sum<Real>(parts, t, y, parameters(), f, one_part_[0], Unweighted());
    team().barrier();
  }

  HEMIOLA_OUTLINED void linearize(Parts parts, Real t, In<Real> y, Out<Real> f, Out<Real> f_t, Matrix& jacobian,
                                  Real fast_weight) {
    const int n = space_.size();
    const Vector<Dual<Real>> x = duals_[0];
    const Vector<Dual<Real>> result = duals_[1];
    for (int i = 0; i < n; ++i) x[i] = y[i];

    team().barrier();
    sum_duals(parts, {t, 1.0}, fast_weight);
    for (int i = team().rank(); i < n; i += team().size()) {
      f[i] = result[i].value;
      f_t[i] = result[i].slope;
    }
    const int columns = states_before_tangents<Model> == 0 ? n : states_before_tangents<Model>;
    for (int j = team().rank(); j < columns; j += team().size()) {
      x[j].slope = 1.0;
      sum_duals(parts, t, fast_weight);
      x[j].slope = 0.0;
      for (int i = 0; i < n; ++i) jacobian(i, j) = result[i].slope;
    }
    team().barrier();
  }

  /// The same for all parts, unweighted, by the derivatives that `hemiola generate` has written.
  HEMIOLA_OUTLINED void linearize_whole(Real t, In<Real> y, Out<Real> f, Out<Real> f_t, Matrix& jacobian) {
    evaluate(part::all, t, y, f);
    if (team().leads()) {
      for (int i = 0; i < space_.size(); ++i) {
        for (int j = 0; j < space_.size(); ++j) jacobian(i, j) = 0.0;
      }
      model_.time_derivative(t, y, In<Real>(parameters()), f_t);
      model_.write_jacobian(t, y, In<Real>(parameters()),
                            [&jacobian](int /*entry*/, int row, int column) -> Real& { return jacobian(row, column); });
    }
    team().barrier();
  }

  KOKKOS_FUNCTION void differentiate(Parts parts, Real t, In<Real> y, Real dt, In<Real> dy, Out<Real> out) {
    for (int i = 0; i < space_.size(); ++i) duals_[0][i] = {y[i], dy[i]};
    sum_duals(parts, {t, dt}, 1.0);
    team().barrier();
    for (int i = team().rank(); i < space_.size(); i += team().size()) out[i] = duals_[1][i].slope;
    team().barrier();
  }

  HEMIOLA_INLINE void evaluate_events(Real t, In<Real> y, Out<Real> g) {
    for (int e = 0; e < model_.events; ++e) g[e] = 0.0;
    model_.event(t, y, In<Real>(parameters()), g);
  }

 private:
  /// Each thread of a team has duals of its own, for its share of the columns.
  using OwnSpace = MemberSpace<Real, Space::local_size>;
  static constexpr int parameter_capacity = local_sizes<Model>.parameters;

  HEMIOLA_INLINE const auto& team() const { return space_.team(); }

  struct Unweighted {
    HEMIOLA_INLINE Real operator()(Parts /*one*/, Real term) const { return term; }
  };

  struct Weighted {
    Parts parts;
    Real weight;

    HEMIOLA_INLINE Dual<Real> operator()(Parts one, Dual<Real> term) const {
      const Real factor = (parts & one) != 0 ? weight : Real(1.0);
      return {factor * term.value, factor * term.slope};
    }
  };

  /// From the first vector of duals into the second.
  HEMIOLA_OUTLINED void sum_duals(Parts parts, Dual<Real> t, Real fast_weight) {
    const Weighted weigh{parts_from(slowest_rate(parts) + 1), fast_weight};
    sum<Dual<Real>>(parts, t, duals_[0], dual_parameters_.vector(), duals_[1], duals_[2], weigh);
  }

  template <class Number, class Weigh>
  HEMIOLA_INLINE void sum(Parts parts, Number t, In<Number> y, In<Number> p, Out<Number> f, Out<Number> scratch,
                          Weigh weigh) const {
    for (int i = 0; i < space_.size(); ++i) f[i] = 0.0;
    if ((parts & part::fast) != 0) model_.fast(t, y, p, f);
    for (int i = 0; i < space_.size(); ++i) f[i] = weigh(part::fast, f[i]);
    add<part::slow>(parts, t, y, p, f, scratch, weigh);
    add<part::slow_implicit>(parts, t, y, p, f, scratch, weigh);
    add<part::faster>(parts, t, y, p, f, scratch, weigh);
    add<part::fastest>(parts, t, y, p, f, scratch, weigh);
  }

  template <Parts one, class Number, class Weigh>
  HEMIOLA_INLINE void add(Parts parts, Number t, In<Number> y, In<Number> p, Out<Number> f, Out<Number> term,
                          Weigh weigh) const {
    if ((parts & parts_of<Model> & one) == 0) return;
    for (int i = 0; i < space_.size(); ++i) term[i] = 0.0;
    call_part<parts_of<Model> & one>(model_, t, y, p, term);
    for (int i = 0; i < space_.size(); ++i) f[i] += weigh(one, term[i]);
  }

  Storage<Real, parameter_capacity> parameters_;
  Storage<Dual<Real>, parameter_capacity> dual_parameters_;
  typename Space::template Vectors<1> one_part_;
  typename OwnSpace::template Vectors<3, Dual<Real>> duals_;
  const Model& model_;
  Space space_;
};

template <class Model, class Space>
inline constexpr bool linearizes_whole<DualEvaluator<Model, Space>> = has_own_derivatives<Model>;

}  // namespace hemiola::detail
