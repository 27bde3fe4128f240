#pragma once

#include <hemiola/kernels/platform/either_side.hpp>

#include <cstdint>
#include <utility>
#include <vector>

namespace hemiola::detail {

/// Counts numbers in buckets, each of which holds the doubles that share their leading bits. It keeps as many bits as
/// its limit of buckets allows. So it is exact for few distinct numbers, and it depends only on which numbers it has
/// seen, not on their order or on how sketches were merged.
///
/// This is UDDSketch (Epicoco and others 2020), with a double's own bits in place of a logarithm.
class QuantileSketch {
 public:
  struct Bucket {
    using Verbatim = void;
    std::uint64_t key;
    std::int64_t count;
  };

  static constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63U;

  /// Keys are in the order of their numbers.
  HEMIOLA_EITHER_SIDE static std::uint64_t key_of(double value) {
    std::uint64_t bits = 0;
    if (value != 0) __builtin_memcpy(&bits, &value, sizeof bits);
    return (bits & sign_bit) != 0 ? ~bits : bits | sign_bit;
  }

  QuantileSketch() = default;

  /// NaN stands for no number.
  QuantileSketch(const std::vector<double>& values, int most_buckets);

  /// Of numbers that have been counted elsewhere, in no more than the most buckets. The sketch of all numbers that it
  /// will be merged with must need to drop as many bits.
  QuantileSketch(std::vector<Bucket> buckets, std::int64_t zeros, int dropped_bits, int most_buckets);

  void merge(const QuantileSketch& other);

  /// Bounds on the least number that has this share of all numbers at or below it. There must be at least one.
  std::pair<double, double> bounds(double share, double least, double most) const;

  std::size_t bytes() const { return buckets_.size() * sizeof(Bucket); }

  template <class Archive>
  void fields(Archive& archive) {
    archive(most_buckets_, dropped_bits_, zeros_, buckets_);
  }

 private:
  void coarsen();

  std::int32_t most_buckets_ = 0;
  std::int32_t dropped_bits_ = 0;
  std::int64_t zeros_ = 0;       ///< They are counted apart, so that a quantile of 0 is exact.
  std::vector<Bucket> buckets_;  ///< By their keys, whose dropped bits are 0.
};

}  // namespace hemiola::detail
