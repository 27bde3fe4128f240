#pragma once

#include <hemiola/model/system.hpp>

namespace hemiola::detail {

/// The state that a failure in this lane is most likely to come from: the first whose value is not finite, or else
/// whose derivative f is not, or else the one that changes fastest for its tolerance.
template <class Real>
KOKKOS_FUNCTION int worst_state(int lane, int states, In<Real> y, In<Real> f, const Tolerances& tolerances) {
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

}  // namespace hemiola::detail
