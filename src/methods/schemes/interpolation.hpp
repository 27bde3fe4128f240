#pragma once

#include "methods/schemes/base_step.hpp"

namespace hemiola::detail {

/// A method of section 3. Each part is stepped by a single-rate method, and sees the other through a model in time.
struct Interpolation {
  enum class Strategy { slowest_first, fastest_first, decoupled };
  enum class Coupling {
    polynomial,  ///< Through the values at the ends of the latest macro-steps, as many as the base's order.
    spline       ///< Cubic, through the values and slopes at the ends of each part's own steps.
  };
  static constexpr int highest_spline_order = 4;
  static constexpr int highest_polynomial_order = Scheme::most_memories / 2 + 1;

  /// Rescaling a polynomial of higher degree at every step is unstable.
  static constexpr int highest_adaptive_order = 5;

  Strategy strategy;
  Coupling coupling;
};

Formulas formulas_of(const Interpolation& method, const BaseTable& base, int base_order, int m);

}  // namespace hemiola::detail
