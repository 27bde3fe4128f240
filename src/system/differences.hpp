#pragma once

#include "system/right_hand_side.hpp"

namespace hemiola::detail {

/// A sum of terms at one point, where f is its value.
struct Point {
  Parts parts;
  double t;
  const double* y;
  const double* f;
  double fast_weight = 1;
};

/// Derivatives of a system's terms, which are opaque, by difference quotients. They are one-sided, so that a state at 0
/// does not turn negative, and of second order, since a Rosenbrock method passes their error on to its result.
class Differences {
 public:
  Differences(RightHandSide& terms, Device& device, const PeriodicTolerances& host_tolerances);

  /// The slow step in hand, which is the only scale of time that is known.
  void set_step(double H) { step_ = H; }

  /// Writes J dy.
  void along(const Point& point, const double* dy, double* out);

  /// Adds dt times the derivative by time to `base`, which may be `out`, or null for zero.
  void add_time_change(const Point& point, double dt, const double* base, double* out);

  /// Writes J dy to first order only, with a single evaluation.
  void multiply(const Point& point, const double* dy, double* out);

  /// Writes the entries of J, with two evaluations for each colour.
  void jacobian(const Point& point, const ColouredPattern& pattern, int colours, double* entries);

  /// Evaluates a sum for use as a Point, until the next call.
  Point at(Parts parts, double t, const double* y);

 private:
  double relative_size(const Point& point, const double* dy);

  RightHandSide& terms_;
  Device& device_;
  PeriodicTolerances scales_;  ///< The tolerances over their rtol.
  double step_ = 1;
  double* moved_;
  double* near_;
  double* far_;
  double* spare_;
};

}  // namespace hemiola::detail
