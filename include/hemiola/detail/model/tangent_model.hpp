#pragma once

#include <hemiola/detail/model/user_model.hpp>

#include <vector>

namespace hemiola::detail {

/// The events of a model, if it has any, for one that extends its states.
template <class Model, bool = has<member::Events, Model>>
struct SameEvents {
  explicit SameEvents(const Model& given) : model(given) {}

  Model model;
};

template <class Model>
struct SameEvents<Model, true> {
  explicit SameEvents(const Model& given) : model(given), events(given.events) {}

  template <class Real>
  KOKKOS_FUNCTION void event(Real t, In<Real> y, In<Real> p, Out<Real> g) const {
    model.event(t, y, p, g);
  }

  Model model;
  int events;
};

/// A model with its variational equations: after the states y come tangents s, with s' = f_y s + f_p for a parameter,
/// and s' = f_y s for an initial value. Each part is differentiated by itself, so the split carries over.
///
/// After the model's parameters comes a seed for each one that has a tangent, by which that f_p is multiplied.
template <class Model>
class TangentModel : public SameEvents<Model> {
  static_assert(std::is_pointer_v<decltype(&Model::states)> && std::is_pointer_v<decltype(&Model::parameters)>,
                "Sensitivities need a model whose `states` and `parameters` are static constants");

 public:
  int states;
  int parameters;

  /// The parameters are distinct and in range.
  TangentModel(const Model& given, const std::vector<int>& by_parameters, std::size_t by_initial_values)
      : SameEvents<Model>(given),
        states(n * static_cast<int>(1 + by_parameters.size() + by_initial_values)),
        parameters(Model::parameters + static_cast<int>(by_parameters.size())) {
    int tangent = 0;
    for (const int k : by_parameters) tangent_of_[k] = ++tangent;
  }

  template <class Real>
  KOKKOS_FUNCTION void fast(Real t, In<Real> y, In<Real> p, Out<Real> dydt) const {
    extend<part::fast>(t, y, p, dydt);
  }

  template <class Real>
  KOKKOS_FUNCTION void slow(Real t, In<Real> y, In<Real> p, Out<Real> dydt) const {
    extend<part::slow>(t, y, p, dydt);
  }

  template <class Real, class Same = Model, class = member::SlowImplicit<Same>>
  KOKKOS_FUNCTION void slow_implicit(Real t, In<Real> y, In<Real> p, Out<Real> dydt) const {
    extend<part::slow_implicit>(t, y, p, dydt);
  }

  template <class Real, class Same = Model, class = member::Faster<Same>>
  KOKKOS_FUNCTION void faster(Real t, In<Real> y, In<Real> p, Out<Real> dydt) const {
    extend<part::faster>(t, y, p, dydt);
  }

  template <class Real, class Same = Model, class = member::Fastest<Same>>
  KOKKOS_FUNCTION void fastest(Real t, In<Real> y, In<Real> p, Out<Real> dydt) const {
    extend<part::fastest>(t, y, p, dydt);
  }

 private:
  static constexpr int n = Model::states;
  static constexpr int room_for_parameters = Model::parameters + 1;

  template <Parts one, class Real>
  HEMIOLA_OUTLINED void extend(Real t, In<Real> y, In<Real> p, Out<Real> dydt) const {
    using Number = Dual<Real>;
    if (states == n) call_part<one>(this->model, t, y, p, dydt);
    for (int tangent = 1; tangent * n < states; ++tangent) {
      Number x[n];
      Number q[room_for_parameters] = {};
      Number f[n];
      for (int i = 0; i < n; ++i) {
        x[i] = Number(y[i], y[tangent * n + i]);
        f[i] = 0.0;
      }
      for (int k = 0; k < Model::parameters; ++k) {
        q[k] = Number(p[k], tangent_of_[k] == tangent ? p[Model::parameters + tangent - 1] : Real(0.0));
      }
      call_part<one>(this->model, Number(t), In<Number>(x), In<Number>(q), Out<Number>(f));
      for (int i = 0; i < n; ++i) {
        dydt[i] = f[i].value;
        dydt[tangent * n + i] = f[i].slope;
      }
    }
  }

  int tangent_of_[room_for_parameters] = {};  ///< Counted from 1; 0 for a parameter that has none.
};

template <class Model>
inline constexpr int states_before_tangents<TangentModel<Model>> = Model::states;

}  // namespace hemiola::detail
