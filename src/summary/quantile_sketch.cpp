#include "summary/quantile_sketch.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

namespace hemiola::detail {
namespace {

double number_of(std::uint64_t key) {
  constexpr std::uint64_t sign_bit = QuantileSketch::sign_bit;
  const std::uint64_t bits = (key & sign_bit) != 0 ? key & ~sign_bit : ~key;
  double value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

std::uint64_t low_bits(int count) { return (std::uint64_t{1} << static_cast<unsigned>(count)) - 1; }

constexpr auto by_key = [](const auto& a, const auto& b) { return a.key < b.key; };

}  // namespace

QuantileSketch::QuantileSketch(const std::vector<double>& values, int most_buckets) : most_buckets_(most_buckets) {
  buckets_.reserve(values.size());
  for (const double value : values) {
    zeros_ += value == 0 ? 1 : 0;
    if (std::abs(value) > 0) buckets_.push_back({key_of(value), 1});
  }
  std::sort(buckets_.begin(), buckets_.end(), by_key);
  coarsen();
}

QuantileSketch::QuantileSketch(std::vector<Bucket> buckets, std::int64_t zeros, int dropped_bits, int most_buckets)
    : most_buckets_(most_buckets), dropped_bits_(dropped_bits), zeros_(zeros), buckets_(std::move(buckets)) {
  std::sort(buckets_.begin(), buckets_.end(), by_key);
}

void QuantileSketch::merge(const QuantileSketch& other) {
  std::vector<Bucket> both(buckets_.size() + other.buckets_.size());
  std::merge(buckets_.begin(), buckets_.end(), other.buckets_.begin(), other.buckets_.end(), both.begin(), by_key);
  buckets_ = std::move(both);
  zeros_ += other.zeros_;
  most_buckets_ = other.most_buckets_;
  dropped_bits_ = std::max(dropped_bits_, other.dropped_bits_);
  coarsen();
}

/// Two neighbours stay apart for as long as the highest bit in which they differ is kept.
void QuantileSketch::coarsen() {
  std::array<std::int64_t, 64> splits_by_bit{};
  for (std::size_t i = 1; i < buckets_.size(); ++i) {
    const std::uint64_t difference = buckets_[i].key ^ buckets_[i - 1].key;
    if (difference != 0) ++splits_by_bit[63 - __builtin_clzll(difference)];
  }
  int bit = 64;
  for (std::int64_t needed = 1; bit > dropped_bits_ && (needed += splits_by_bit[bit - 1]) <= most_buckets_;) --bit;
  dropped_bits_ = bit;

  std::vector<Bucket> kept;
  kept.reserve(std::min<std::size_t>(buckets_.size(), most_buckets_));
  for (const Bucket& bucket : buckets_) {
    const std::uint64_t key = bucket.key & ~low_bits(dropped_bits_);
    if (kept.empty() || kept.back().key != key) kept.push_back({key, 0});
    kept.back().count += bucket.count;
  }
  buckets_ = std::move(kept);
}

std::pair<double, double> QuantileSketch::bounds(double share, double least, double most) const {
  std::int64_t count = zeros_;
  std::int64_t negative = 0;
  for (const Bucket& bucket : buckets_) {
    count += bucket.count;
    negative += bucket.key < sign_bit ? bucket.count : 0;
  }
  auto rank = std::clamp<std::int64_t>(std::llround(std::ceil(share * static_cast<double>(count))), 1, count);
  if (rank > negative && rank <= negative + zeros_) return {0, 0};
  if (rank > negative) rank -= zeros_;
  auto bucket = buckets_.begin();
  while ((rank -= bucket->count) > 0) ++bucket;
  return {number_of(std::max(bucket->key, key_of(least))),
          number_of(std::min(bucket->key | low_bits(dropped_bits_), key_of(most)))};
}

}  // namespace hemiola::detail
