#pragma once

#include <hemiola/ensemble.hpp>
#include <hemiola/math.hpp>

#include <array>
#include <vector>

namespace support {

/// The Kværnø-Prothero-Robinson problem: nonlinear, time-dependent and coupled both ways, with a known solution.
/// Its parameter is the frequency w of the fast component.
struct Kpr {
  static constexpr int states = 2;
  static constexpr int parameters = 1;

  template <class Real>
  KOKKOS_INLINE_FUNCTION void fast(Real t, hemiola::In<Real> y, hemiola::In<Real> w, hemiola::Out<Real> dydt) const {
    dydt[0] = -10 * p(t, y[0], w[0]) - 8.1 * q(t, y[1]) - w[0] * sin(w[0] * t) / (2 * y[0]);
  }

  template <class Real>
  KOKKOS_INLINE_FUNCTION void slow(Real t, hemiola::In<Real> y, hemiola::In<Real> w, hemiola::Out<Real> dydt) const {
    dydt[1] = 0.9 * p(t, y[0], w[0]) - q(t, y[1]) - sin(t) / (2 * y[1]);
  }

  template <class Real>
  KOKKOS_INLINE_FUNCTION static Real p(Real t, Real u, Real w) {
    return (u * u - 3 - cos(w * t)) / (2 * u);
  }

  template <class Real>
  KOKKOS_INLINE_FUNCTION static Real q(Real t, Real v) {
    return (v * v - 2 - cos(t)) / (2 * v);
  }

  static std::array<double, 2> exact(double t, double w) {
    return {std::sqrt(3 + std::cos(w * t)), std::sqrt(2 + std::cos(t))};
  }

  /// One member for each frequency, starting on the exact solution.
  static hemiola::Ensemble ensemble(const std::vector<double>& frequencies, double start, double end) {
    hemiola::Ensemble members(Kpr(), static_cast<std::int64_t>(frequencies.size()), start, end);
    for (std::int64_t m = 0; m < members.size(); ++m) {
      members.parameter(m, 0) = frequencies[m];
      for (int i = 0; i < states; ++i) members.initial(m, i) = exact(start, frequencies[m])[i];
    }
    return members;
  }

  /// The largest error of a member at its saved times and its end, or NaN if it failed.
  static double error(const hemiola::Result& result, std::int64_t member, double w) {
    double largest = 0;
    const auto include = [&](double error) { largest = std::isnan(largest) || error <= largest ? largest : error; };
    for (int i = 0; i < states; ++i) {
      include(std::abs(result.final(member, i) - exact(result.report(member).t, w)[i]));
      for (int k = 0; k < result.saves(); ++k) {
        include(std::abs(result.saved(member, k, i) - exact(result.saved_time(member, k), w)[i]));
      }
    }
    return largest;
  }
};

}  // namespace support
