#pragma once

#include <hemiola/kernels/platform/either_side.hpp>

#include <cmath>

namespace hemiola::detail {

/// The numbers between two ends, spread evenly or evenly in their logarithm.
struct ValueRange {
  double from = 0;
  double to = 0;
  bool is_logarithmic = false;

  /// The number that lies `part` of `whole` along the way. The ends are exact.
  HEMIOLA_EITHER_SIDE double at(double part, double whole = 1) const {
    if (part == 0 || part == whole) return part == 0 ? from : to;
    return is_logarithmic ? from * std::pow(to / from, part / whole) : from + (to - from) * part / whole;
  }
};

}  // namespace hemiola::detail
