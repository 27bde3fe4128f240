#pragma once

// Random numbers for samples of members, on the host or on a device. Stored cases rely on these functions, which must
// never change.

#include <hemiola/kernels/platform/either_side.hpp>

#include <cmath>
#include <cstdint>

namespace hemiola::detail {

/// No draw comes nearer than this to 0 or 1, which keeps a bell within 8.3 standard deviations.
inline constexpr double least_share = 0x1p-53;

/// Number `index` of the generator SplitMix64 (Steele, Lea and Flood 2014) from the state `key`.
HEMIOLA_EITHER_SIDE inline std::uint64_t random_bits(std::uint64_t key, std::uint64_t index) {
  std::uint64_t bits = key + (index + 1) * 0x9E3779B97F4A7C15;
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EB;
  return bits ^ (bits >> 31U);
}

/// The place of `index` in a random order of the numbers below `size`. A Feistel network shuffles the numbers below a
/// power of 4, and is applied again while it lands beyond the size (Black and Rogaway 2002).
HEMIOLA_EITHER_SIDE inline std::uint64_t shuffled(std::uint64_t key, std::uint64_t index, std::uint64_t size) {
  constexpr std::uint64_t rounds = 6;
  // A network of very few bits reaches its orders unevenly.
  unsigned half = 3;
  while (size > std::uint64_t{1} << (2 * half)) ++half;
  const std::uint64_t mask = (std::uint64_t{1} << half) - 1;
  do {
    for (std::uint64_t round = 0; round < rounds; ++round) {
      const std::uint64_t low = index & mask;
      index = (low << half) | ((index >> half) ^ (random_bits(key, low * rounds + round) & mask));
    }
  } while (index >= size);
  return index;
}

HEMIOLA_EITHER_SIDE inline double normal_probability(double z) { return 0.5 * std::erfc(-z * M_SQRT1_2); }

/// Halley's iteration, from the approximation 26.2.22 of Abramowitz and Stegun.
HEMIOLA_EITHER_SIDE inline double normal_quantile(double share) {
  const bool is_upper = share > 0.5;
  if (is_upper) share = 1 - share;
  const double t = std::sqrt(-2 * std::log(share));
  double z = (2.30753 + 0.27061 * t) / (1 + 0.99229 * t + 0.04481 * t * t) - t;
  for (int iteration = 0; iteration < 2; ++iteration) {
    const double newton = (normal_probability(z) - share) * std::sqrt(2 * M_PI) * std::exp(0.5 * z * z);
    z -= newton / (1 + 0.5 * z * newton);
  }
  return is_upper ? -z : z;
}

/// Where a member lies in the distribution of the input with this key, between 0 and 1.
HEMIOLA_EITHER_SIDE inline double share_of_member(std::uint64_t key, std::int64_t member, std::int64_t size,
                                                  bool is_latin) {
  const double share = static_cast<double>((random_bits(key, member) >> 11U) | 1U) * least_share;
  return is_latin ? (static_cast<double>(shuffled(~key, member, size)) + share) / static_cast<double>(size) : share;
}

/// The place of an item that is drawn evenly from a list.
HEMIOLA_EITHER_SIDE inline std::int64_t item_at(double share, std::int64_t items) {
  const auto place = static_cast<std::int64_t>(share * static_cast<double>(items));
  return place < items ? place : items - 1;
}

/// A normal distribution, or that of a number whose logarithm is normal, cut off outside two bounds.
class Bell {
 public:
  Bell() = default;

  /// If it is logarithmic, `centre` is the median, and `width` the factor of one standard deviation. The bounds may be
  /// infinite.
  Bell(double centre, double width, bool is_logarithmic, double least, double most);

  /// The probability that the bounds enclose.
  HEMIOLA_EITHER_SIDE double mass() const { return highest_ - lowest_; }

  /// One copy of the code serves all callers, since the compiler may fuse the products of two copies differently.
  HEMIOLA_EITHER_SIDE HEMIOLA_NEVER_INLINED double at(double share) const {
    const auto clamped = [](double x, double low, double high) { return x < low ? low : high < x ? high : x; };
    const double z = normal_quantile(clamped(lowest_ + share * mass(), least_share, 1 - least_share));
    return clamped(is_logarithmic_ ? centre_ * std::pow(width_, z) : centre_ + width_ * z, least_, most_);
  }

 private:
  double centre_ = 0;
  double width_ = 0;
  bool is_logarithmic_ = false;
  double least_ = 0;
  double most_ = 0;
  double lowest_ = 0;  ///< The probability below `least_`.
  double highest_ = 0;
};

}  // namespace hemiola::detail
