#pragma once

#include "cases/value_range.hpp"

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace hemiola::detail {

/// A normal distribution, or that of a number whose logarithm is normal, cut off outside two bounds.
class Bell {
 public:
  /// If it is logarithmic, `centre` is the median, and `width` the factor of one standard deviation. The bounds may be
  /// infinite.
  Bell(double centre, double width, bool is_logarithmic, double least, double most);

  /// The probability that the bounds enclose.
  double mass() const { return highest_ - lowest_; }

  double at(double share) const;

 private:
  double centre_;
  double width_;
  bool is_logarithmic_;
  double least_;
  double most_;
  double lowest_;  ///< The probability below `least_`.
  double highest_;
};

/// Even over a range or the items of a list, or a bell.
using Distribution = std::variant<ValueRange, std::vector<double>, Bell>;

/// The value below which this share of the distribution lies.
double quantile_of(const Distribution& distribution, double share);

/// Members that are drawn at random. Each value is a function of the seed, the input's name and the member's number, so
/// any member can be drawn by itself. Stored cases rely on that function, which must never change.
class MemberSample {
 public:
  /// In a Latin hypercube, each input has one member in each of `size` equally likely intervals.
  MemberSample(std::int64_t size, bool is_latin, std::uint64_t seed) : size_(size), is_latin_(is_latin), seed_(seed) {}

  void add_input(const std::string& name, Distribution distribution);

  std::int64_t size() const { return size_; }
  void read(std::int64_t first, std::int64_t count, double* rows) const;

 private:
  struct Input {
    std::uint64_t key;
    Distribution distribution;
  };

  std::vector<Input> inputs_;
  std::int64_t size_;
  bool is_latin_;
  std::uint64_t seed_;
};

}  // namespace hemiola::detail
