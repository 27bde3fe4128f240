#pragma once

// What a user's model type has and lacks.

#include <hemiola/detail/model/declared_functions.hpp>
#include <hemiola/detail/plan/parts.hpp>
#include <hemiola/kernels/memory/member_space.hpp>
#include <hemiola/math.hpp>

namespace hemiola::detail {

namespace member {
template <class Model>
using Sizes = decltype(std::declval<Model>().states + std::declval<Model>().parameters);
template <class Model>
using ConstantSizes =
    std::enable_if_t<std::is_pointer_v<decltype(&Model::states)> && std::is_pointer_v<decltype(&Model::parameters)>>;
template <class Model>
using Events = decltype(std::declval<Model>().events);
template <class Model, class Real>
using Fast = decltype(std::declval<const Model&>().fast(Real(), In<Real>(), In<Real>(), Out<Real>()));
template <class Model>
using Slow = decltype(std::declval<Model&>().slow(0.0, In<double>(), In<double>(), Out<double>()));
template <class Model>
using SlowImplicit = decltype(std::declval<Model&>().slow_implicit(0.0, In<double>(), In<double>(), Out<double>()));
template <class Model>
using Faster = decltype(std::declval<Model&>().faster(0.0, In<double>(), In<double>(), Out<double>()));
template <class Model>
using Fastest = decltype(std::declval<Model&>().fastest(0.0, In<double>(), In<double>(), Out<double>()));
}  // namespace member

template <class Model>
inline constexpr Parts parts_of = (has<member::Slow, Model> ? part::slow : 0U) | part::fast |
                                  (has<member::SlowImplicit, Model> ? part::slow_implicit : 0U) |
                                  (has<member::Faster, Model> ? part::faster : 0U) |
                                  (has<member::Fastest, Model> ? part::fastest : 0U);

/// A generated model names its own type. One that is derived from it may have other equations.
template <class Model, class = void>
inline constexpr bool has_own_derivatives = false;
template <class Model>
inline constexpr bool has_own_derivatives<Model, std::void_t<typename Model::HasExactDerivatives>> =
    std::is_same_v<Model, typename Model::HasExactDerivatives>;

/// For a model with sensitivities, how many of its states are not tangents. It is 0 for any other.
template <class Model>
inline constexpr int states_before_tangents = 0;

template <class Model>
KOKKOS_FUNCTION int events_of([[maybe_unused]] const Model& model) {
  int events = 0;
  if constexpr (has<member::Events, Model>) events = model.events;
  return events;
}

// Optional members are found by trying to use them, so one with a wrong signature would pass for absent. These checks
// find them by name too. They leave alone those that the caller has no use for, such as a slow part in cells.

template <class Model>
constexpr void check_fast_members() {
  static_assert(has<member::Sizes, Model>, "A model needs the integer members `states` and `parameters`");
  static_assert(is_sound<function::Faster, Model>, HEMIOLA_WRONG_SIGNATURE(faster));
  static_assert(is_sound<function::Fastest, Model>, HEMIOLA_WRONG_SIGNATURE(fastest));
}

template <class Model>
constexpr void check_ensemble_members() {
  static_assert(is_sound<function::SlowImplicit, Model>, HEMIOLA_WRONG_SIGNATURE(slow_implicit));
  static_assert(is_sound<function::Event, Model>, HEMIOLA_WRONG_SIGNATURE(event));
  static_assert(
      has<member::Events, Model> || !(declares<function::Event, Model>() || declares<function::Events, Model>()),
      "A model with events needs their number as a public integer: static constexpr int events = 1;");
  static_assert(!has<member::Events, Model> || has<function::Event::Call, Model>,
                "A model with the member `events` needs the function `event`, of the same form as `fast`");
}

/// Of a model whose slow part, if any, comes from elsewhere.
template <class Model>
ModelTraits traits_of_fast(const Model& model) {
  check_fast_members<Model>();
  return {model.states, model.parameters, events_of(model), parts_of<Model> | part::slow};
}

template <class Model>
ModelTraits traits_of(const Model& model) {
  static_assert(has<member::Slow, Model>, "A model needs the const member template `slow`, of the same form as `fast`");
  static_assert(is_sound<function::Slow, Model>, HEMIOLA_WRONG_SIGNATURE(slow));
  check_ensemble_members<Model>();
  return traits_of_fast(model);
}

/// Does nothing if `one` is no part.
template <Parts one, class Model, class Real>
HEMIOLA_INLINE void call_part([[maybe_unused]] const Model& model, [[maybe_unused]] Real t, [[maybe_unused]] In<Real> y,
                              [[maybe_unused]] In<Real> p, [[maybe_unused]] Out<Real> dydt) {
  if constexpr (one == part::fast) model.fast(t, y, p, dydt);
  if constexpr (one == part::slow) model.slow(t, y, p, dydt);
  if constexpr (one == part::slow_implicit) model.slow_implicit(t, y, p, dydt);
  if constexpr (one == part::faster) model.faster(t, y, p, dydt);
  if constexpr (one == part::fastest) model.fastest(t, y, p, dydt);
}

inline constexpr int most_local_parameters = 32;

/// The sizes of a model that is small and whose sizes are static constants. Otherwise they are 0.
struct LocalSizes {
  int states = 0;
  int parameters = 0;
  int events = 0;
};

template <class Model>
constexpr LocalSizes find_local_sizes() {
  LocalSizes sizes;
  if constexpr (has<member::ConstantSizes, Model>) {
    if (Model::states <= largest_local_size && Model::parameters <= most_local_parameters) {
      sizes = {Model::states, Model::parameters > 0 ? Model::parameters : 1, 1};
      if constexpr (has<member::Events, Model>) {
        if constexpr (std::is_pointer_v<decltype(&Model::events)>) {
          sizes.events = Model::events > 0 ? Model::events : 1;
        } else {
          sizes = {};
        }
      }
    }
  }
  return sizes;
}

template <class Model>
inline constexpr LocalSizes local_sizes = find_local_sizes<Model>();

}  // namespace hemiola::detail
