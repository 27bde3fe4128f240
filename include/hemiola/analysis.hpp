#pragma once

// What a method does in exact arithmetic. These functions read `method`, `tables` and `base` of the options, and
// `ratio`, which a method with a finite ratio needs and no other takes. The fast ODEs of an infinitesimal method are
// solved exactly, and every Jacobian is exact. A method of varying order has its highest, and in MURX no state settles
// early. Bad options throw OptionError.

#include <hemiola/options.hpp>

#include <complex>

namespace hemiola {

struct OrderConditions {
  static constexpr double tolerance = 1e-7;

  int order = 0;                      ///< Up to this order, no residual exceeds the tolerance.
  std::optional<int> embedded_order;  ///< Up to this order, the error estimate vanishes.

  /// The largest residual of each order from 1 on, up to one above the order that the method claims, and for a
  /// multirate method up to 6 at most.
  std::vector<double> residuals;

  /// The tree with the largest residual of the first order that fails, such as "S[F,F[t]]". The letters are those of
  /// the slow, the implicit slow, the fast and the faster part (S, I, F, G), of an unsplit problem (f), and of time.
  std::string worst_tree;
};

/// The conditions of all coloured rooted trees. With `inner` the same as `method`, for three rates.
OrderConditions order_conditions(const Options& options);

/// The factor by which many steps amplify, per step, on y' = (z_slow + z_fast) y / H.
double spectral_radius(const Options& options, std::complex<double> z_slow, std::complex<double> z_fast);

/// The same on a linear system of one slow and one fast state. H times its matrix has z_slow and z_fast on the
/// diagonal, and `coupling` is the product of the other two entries.
double spectral_radius(const Options& options, std::complex<double> z_slow, std::complex<double> z_fast,
                       std::complex<double> coupling);

}  // namespace hemiola
