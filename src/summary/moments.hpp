#pragma once

#include <cmath>
#include <cstdint>

namespace hemiola::detail {

/// The count, mean, spread and extremes of some numbers.
struct Moments {
  std::int64_t count = 0;
  double mean = NAN;
  double squares = NAN;  ///< Of the deviations from the mean, summed.
  double least = NAN;
  double most = NAN;

  /// Of a sample, so over count - 1.
  double variance() const { return count > 1 ? squares / static_cast<double>(count - 1) : NAN; }

  template <class Archive>
  void fields(Archive& archive) {
    archive(count, mean, squares, least, most);
  }
};

/// Of both together (Chan, Golub and LeVeque 1983).
Moments combined(const Moments& a, const Moments& b);

/// Of the first half and the second, combined, and so on down. The count is a power of 2. NaN stands for no number.
Moments moments_in_pairs(const double* values, std::int64_t count);

}  // namespace hemiola::detail
