#include "cases/member_sample.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

/// No draw comes nearer than this to 0 or 1, which keeps a bell within 8.3 standard deviations.
constexpr double least_share = 0x1p-53;

/// Number `index` of the generator SplitMix64 (Steele, Lea and Flood 2014) from the state `key`.
std::uint64_t random_bits(std::uint64_t key, std::uint64_t index) {
  std::uint64_t bits = key + (index + 1) * 0x9E3779B97F4A7C15;
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EB;
  return bits ^ (bits >> 31U);
}

/// The place of `index` in a random order of the numbers below `size`. A Feistel network shuffles the numbers below a
/// power of 4, and is applied again while it lands beyond the size (Black and Rogaway 2002).
std::uint64_t shuffled(std::uint64_t key, std::uint64_t index, std::uint64_t size) {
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

double normal_probability(double z) { return 0.5 * std::erfc(-z * M_SQRT1_2); }

/// Halley's iteration, from the approximation 26.2.22 of Abramowitz and Stegun.
double normal_quantile(double share) {
  if (share > 0.5) return -normal_quantile(1 - share);
  const double t = std::sqrt(-2 * std::log(share));
  double z = (2.30753 + 0.27061 * t) / (1 + 0.99229 * t + 0.04481 * t * t) - t;
  for (int iteration = 0; iteration < 2; ++iteration) {
    const double newton = (normal_probability(z) - share) * std::sqrt(2 * M_PI) * std::exp(0.5 * z * z);
    z -= newton / (1 + 0.5 * z * newton);
  }
  return z;
}

}  // namespace

Bell::Bell(double centre, double width, bool is_logarithmic, double least, double most)
    : centre_(centre), width_(width), is_logarithmic_(is_logarithmic), least_(least), most_(most) {
  const auto probability_below = [&](double x) {
    return normal_probability(is_logarithmic ? std::log(std::max(x, 0.0) / centre) / std::log(width)
                                             : (x - centre) / width);
  };
  lowest_ = probability_below(least);
  highest_ = probability_below(most);
}

double Bell::at(double share) const {
  const double z = normal_quantile(std::clamp(lowest_ + share * mass(), least_share, 1 - least_share));
  return std::clamp(is_logarithmic_ ? centre_ * std::pow(width_, z) : centre_ + width_ * z, least_, most_);
}

double quantile_of(const Distribution& distribution, double share) {
  if (const auto* range = std::get_if<ValueRange>(&distribution)) return range->at(share);
  if (const auto* bell = std::get_if<Bell>(&distribution)) return bell->at(share);
  const auto& items = std::get<std::vector<double>>(distribution);
  return items[std::min(static_cast<std::size_t>(share * static_cast<double>(items.size())), items.size() - 1)];
}

void MemberSample::add_input(const std::string& name, Distribution distribution) {
  std::uint64_t key = random_bits(seed_, 0);
  for (const unsigned char letter : name) key = random_bits(key, letter);
  inputs_.push_back({key, std::move(distribution)});
}

void MemberSample::read(std::int64_t first, std::int64_t count, double* rows) const {
  for (std::int64_t member = first; member < first + count; ++member) {
    for (const Input& input : inputs_) {
      double share = static_cast<double>((random_bits(input.key, member) >> 11U) | 1U) * least_share;
      if (is_latin_)
        share = (static_cast<double>(shuffled(~input.key, member, size_)) + share) / static_cast<double>(size_);
      *rows++ = quantile_of(input.distribution, share);
    }
  }
}

}  // namespace hemiola::detail
