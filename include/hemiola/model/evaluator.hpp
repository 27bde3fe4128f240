#pragma once

// An evaluator binds a model to a space. It holds the parameters of the members in flight, and offers
//
//   parameters()                               where those parameters are
//   evaluate<part>(t, y, f)                    the right-hand side
//   matrix(arena, needed)                      a Matrix, with factor(shift) and solve(b)
//   linearize<part>(t, y, f, f_t, matrix)      the right-hand side with its derivatives by t and y
//   has_event                                  whether it also has event(t, y), whose first rise through 0 is located
//   slow_part_is_cheap                         whether it is known to cost much less than one inner step
//
// A model that knows its own derivatives and sparsity brings its own evaluator, by specialising EvaluatorFor.

#include <hemiola/kernels/dense_lu.hpp>
#include <hemiola/kernels/member_space.hpp>
#include <hemiola/math.hpp>

namespace hemiola::detail {

enum class Part { slow, fast, both };

inline constexpr int most_local_parameters = 32;

/// The number of states of a model that is small and whose sizes are static constants, and otherwise 0.
template <class Model>
constexpr int find_local_size() {
  if constexpr (std::is_pointer_v<decltype(&Model::states)> && std::is_pointer_v<decltype(&Model::parameters)>) {
    return Model::states <= largest_local_size && Model::parameters <= most_local_parameters ? Model::states : 0;
  } else {
    return 0;
  }
}

template <class Model>
inline constexpr int local_size = find_local_size<Model>();

template <class Model, class = void>
inline constexpr bool has_sizes = false;
template <class Model>
inline constexpr bool
    has_sizes<Model, std::void_t<decltype(std::declval<Model>().states), decltype(std::declval<Model>().parameters)>> =
        true;

template <class Model, class Real, class = void>
inline constexpr bool has_parts = false;
template <class Model, class Real>
inline constexpr bool
    has_parts<Model, Real,
              std::void_t<decltype(std::declval<const Model&>().slow(Real(), In<Real>(), In<Real>(), Out<Real>())),
                          decltype(std::declval<const Model&>().fast(Real(), In<Real>(), In<Real>(), Out<Real>()))>> =
        true;

/// The evaluator for a model that has only `slow` and `fast`. Dual numbers give its derivatives, a column at a time.
template <class Model, class Space>
class DualEvaluator {
 public:
  using Real = typename Space::Real;
  using Matrix = DenseLu<Space>;
  static constexpr bool has_event = false;
  static constexpr bool slow_part_is_cheap = false;

  static_assert(has_parts<Model, Real> && has_parts<Model, Dual<Real>>,
                "A model needs the const member templates slow and fast, each of the form: template <class Real> "
                "KOKKOS_FUNCTION void fast(Real t, hemiola::In<Real> y, hemiola::In<Real> p, hemiola::Out<Real> dydt)");

  KOKKOS_FUNCTION DualEvaluator(const Model& model, const Space& space, Arena& arena)
      : parameters_(arena, model.parameters),
        dual_parameters_(arena, model.parameters),
        slow_part_(space, arena),
        duals_(space, arena),
        model_(model),
        space_(space) {}

  HEMIOLA_INLINE Vector<Real> parameters() { return parameters_.vector(); }

  KOKKOS_FUNCTION Matrix matrix(Arena& arena, bool needed) const { return {space_, arena, needed}; }

  template <Part part>
  HEMIOLA_INLINE void evaluate(Real t, In<Real> y, Out<Real> f) {
    call<part, Real>(t, y, parameters(), f, slow_part_[0]);
  }

  template <Part part>
  HEMIOLA_OUTLINED void linearize(Real t, In<Real> y, Out<Real> f, Out<Real> f_t, Matrix& jacobian) {
    const int n = space_.size();
    const Vector<Dual<Real>> p = dual_parameters_.vector();
    const Vector<Dual<Real>> x = duals_[0];
    const Vector<Dual<Real>> result = duals_[1];
    for (int k = 0; k < model_.parameters; ++k) p[k] = parameters()[k];
    for (int i = 0; i < n; ++i) x[i] = y[i];

    call<part, Dual<Real>>({t, 1.0}, x, p, result, duals_[2]);
    for (int i = 0; i < n; ++i) {
      f[i] = result[i].value;
      f_t[i] = result[i].slope;
    }
    for (int j = 0; j < n; ++j) {
      x[j].slope = 1.0;
      call<part, Dual<Real>>(t, x, p, result, duals_[2]);
      x[j].slope = 0.0;
      for (int i = 0; i < n; ++i) jacobian(i, j) = result[i].slope;
    }
  }

 private:
  static constexpr int parameter_capacity() {
    if constexpr (Space::local_size > 0) return Model::parameters > 0 ? Model::parameters : 1;
    return 0;
  }

  template <Part part, class Number>
  HEMIOLA_INLINE void call(Number t, In<Number> y, In<Number> p, Out<Number> f, Out<Number> scratch) const {
    const int n = space_.size();
    for (int i = 0; i < n; ++i) f[i] = 0.0;
    if constexpr (part == Part::slow) {
      model_.slow(t, y, p, f);
    } else {
      model_.fast(t, y, p, f);
    }
    if constexpr (part == Part::both) {
      call<Part::slow>(t, y, p, scratch, scratch);
      for (int i = 0; i < n; ++i) f[i] += scratch[i];
    }
  }

  Storage<Real, parameter_capacity()> parameters_;
  Storage<Dual<Real>, parameter_capacity()> dual_parameters_;
  typename Space::template Vectors<1> slow_part_;
  typename Space::template Vectors<3, Dual<Real>> duals_;
  const Model& model_;
  Space space_;
};

template <class Model, class Space>
struct EvaluatorFor {
  using Type = DualEvaluator<Model, Space>;
};

}  // namespace hemiola::detail
