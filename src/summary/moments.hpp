#pragma once

#include <hemiola/kernels/platform/either_side.hpp>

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

/// Of both together (Chan, Golub and LeVeque 1983). It has the same bits wherever it is compiled: each product is
/// either fused by name, or exact.
HEMIOLA_EITHER_SIDE inline Moments combined(const Moments& a, const Moments& b) {
  if (a.count == 0 || b.count == 0) return a.count == 0 ? b : a;
  const std::int64_t count = a.count + b.count;
  const double gap = b.mean - a.mean;
  const double share = a.count == b.count ? 0.5 : static_cast<double>(b.count) / static_cast<double>(count);
  return {count, std::fma(gap, share, a.mean),
          std::fma(gap * (gap * share), static_cast<double>(a.count), a.squares + b.squares),
          b.least < a.least ? b.least : a.least, a.most < b.most ? b.most : a.most};
}

/// Of the first half and the second, combined, and so on down. NaN stands for no number.
template <int Count>
HEMIOLA_EITHER_SIDE Moments moments_in_pairs(const double* values, std::int64_t stride) {
  if constexpr (Count == 1) {
    return std::isnan(*values) ? Moments() : Moments{1, *values, 0, *values, *values};
  } else {
    return combined(moments_in_pairs<Count / 2>(values, stride),
                    moments_in_pairs<Count / 2>(values + Count / 2 * stride, stride));
  }
}

/// The same for a count that is any power of 2 below 2^MostLevels.
template <int MostLevels = 64>
HEMIOLA_EITHER_SIDE Moments moments_of_subtree(const double* values, std::int64_t stride, std::int64_t count) {
  constexpr int leaves = 8;
  const bool has_groups = count >= leaves;
  Moments waiting[MostLevels];
  int levels = 0;
  for (std::int64_t k = 0; k < (has_groups ? count / leaves : count); ++k) {
    Moments latest = has_groups ? moments_in_pairs<leaves>(values + k * leaves * stride, stride)
                                : moments_in_pairs<1>(values + k * stride, stride);
    for (std::int64_t done = k; done % 2 == 1; done /= 2) latest = combined(waiting[--levels], latest);
    waiting[levels++] = latest;
  }
  return waiting[0];
}

}  // namespace hemiola::detail
