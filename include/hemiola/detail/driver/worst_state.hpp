#pragma once

#include <hemiola/detail/model/bound_model.hpp>

namespace hemiola::detail {

/// The state that a failure in this lane is most likely to come from: the first whose value is not finite, or else
/// whose derivative f is not, or else the one that changes fastest for its tolerance.
template <class Values, class AnyTolerances>
KOKKOS_FUNCTION int worst_of(int states, int lane, const Values& y, const Values& f, const AnyTolerances& tolerances) {
  for (int i = 0; i < states; ++i) {
    if (!(abs(get_lane(y[i], lane)) < infinity)) return i;
  }
  int worst = 0;
  double fastest = 0;
  for (int i = 0; i < states; ++i) {
    const double speed =
        abs(get_lane(f[i], lane)) / (tolerances.atol[i] + tolerances.rtol[i] * abs(get_lane(y[i], lane)));
    if (!(speed < infinity)) return i;
    if (speed > fastest) worst = i;
    fastest = max(fastest, speed);
  }
  return worst;
}

/// A space whose vectors cannot be indexed brings its own.
template <class Space, class Values>
KOKKOS_FUNCTION int worst_state(const Space& space, int lane, Values y, Values f, const Tolerances& tolerances) {
  return worst_of(space.size(), lane, y, f, tolerances);
}

}  // namespace hemiola::detail
