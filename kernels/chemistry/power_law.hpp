#pragma once

#include <hemiola/kernels/chemistry/tables.hpp>
#include <hemiola/kernels/memory/arena.hpp>
#include <hemiola/kernels/simd/dual.hpp>

namespace hemiola::detail {

/// A product of concentrations to any powers, which stays finite through depletion.
///
/// A whole positive power holds for negative concentrations too. Any other is 0 there, except that the straight line
/// goes on for a species that the reaction consumes, and so draws it back.
template <class Real>
class PowerLaw {
 public:
  KOKKOS_FUNCTION PowerLaw(const KineticsTables& tables, Arena& arena)
      : factor_(arena.take<Real>(tables.most_powers)), slope_(arena.take<Real>(tables.most_powers)) {}

  /// A high power, as of the thousands of molecules that a particle of soot gives off, would overflow. So it is left
  /// out of the product, and its logarithm is added to `exponent`.
  HEMIOLA_INLINE Real evaluate(const Power* powers, int count, Vector<const Real> concentration, Real& exponent) const {
    Real product = 1.0;
    for (int j = 0; j < count; ++j) {
      raise(powers[j], concentration[powers[j].species], factor_[j], slope_[j], exponent);
      product *= factor_[j];
    }
    return product;
  }

  /// The derivative of the last product by the concentration in one of its powers.
  HEMIOLA_INLINE Real slope(int by, int count) const {
    Real product = slope_[by];
    for (int j = 0; j < count; ++j) {
      if (j != by) product *= factor_[j];
    }
    return product;
  }

 private:
  HEMIOLA_OUTLINED static void raise(const Power& power, Real c, Real& factor, Real& slope, Real& exponent) {
    constexpr double high_order = 32;
    const double order = power.order;
    if (order > high_order) {
      const auto is_there = c > 1e-100;
      exponent += order * log(where(is_there, c, 1.0));
      factor = where(is_there, 1.0, Real(0.0));
      slope = where(is_there, order / c, 0.0);
      return;
    }
    Real over_c = 1.0;
    if (order >= 1 && order == floor(order)) {
      Real square = c;
      for (int bits = static_cast<int>(order) - 1; bits > 0; bits /= 2, square *= square) {
        if (bits % 2 == 1) over_c *= square;
      }
      slope = order * over_c;
    } else {
      const auto is_curved = c > power.trace;
      const Real on_line = where(c < 0.0, power.is_consumed ? power.slope_near_zero : 0.0, power.slope_near_zero);
      over_c = where(is_curved, exp((order - 1) * log(where(is_curved, c, 1.0))), on_line);
      slope = where(is_curved, order * over_c, on_line);
    }
    factor = over_c * c;
  }

  Vector<Real> factor_;
  Vector<Real> slope_;
};

}  // namespace hemiola::detail
