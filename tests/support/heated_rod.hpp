#pragma once

#include <hemiola/math.hpp>

namespace support {

/// A model whose size is known only at run time, and whose two parts act on the same states: conduction along a rod
/// with cold ends is fast, and cooling is slow. The parameter is the conductance.
struct HeatedRod {
  int states;
  int parameters = 1;

  template <class Real>
  KOKKOS_FUNCTION void fast(Real /*t*/, hemiola::In<Real> y, hemiola::In<Real> p, hemiola::Out<Real> dydt) const {
    for (int i = 0; i < states; ++i) {
      dydt[i] = p[0] * ((i > 0 ? y[i - 1] : Real(0)) - 2 * y[i] + (i + 1 < states ? y[i + 1] : Real(0)));
    }
  }

  template <class Real>
  KOKKOS_FUNCTION void slow(Real /*t*/, hemiola::In<Real> y, hemiola::In<Real> /*p*/, hemiola::Out<Real> dydt) const {
    for (int i = 0; i < states; ++i) dydt[i] = -y[i];
  }

  /// The slowest mode.
  double exact(int i, double t, double conductance) const {
    const double angle = std::acos(-1.0) / (states + 1);
    return std::sin((i + 1) * angle) * std::exp(-t * (1 + conductance * (2 - 2 * std::cos(angle))));
  }
};

}  // namespace support
