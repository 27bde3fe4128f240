#pragma once

#include "cases/draws.hpp"
#include "cases/value_range.hpp"

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace hemiola::detail {

/// Even over a range or the items of a list, or a bell.
using Distribution = std::variant<ValueRange, std::vector<double>, Bell>;

/// The value below which this share of the distribution lies.
double quantile_of(const Distribution& distribution, double share);

/// Members that are drawn at random. Each value is a function of the seed, the input's name and the member's number, so
/// any member can be drawn by itself.
class MemberSample {
 public:
  struct Input {
    std::uint64_t key;
    Distribution distribution;
  };

  /// In a Latin hypercube, each input has one member in each of `size` equally likely intervals.
  MemberSample(std::int64_t size, bool is_latin, std::uint64_t seed) : size_(size), is_latin_(is_latin), seed_(seed) {}

  void add_input(const std::string& name, Distribution distribution);

  std::int64_t size() const { return size_; }
  bool is_latin() const { return is_latin_; }
  const std::vector<Input>& inputs() const { return inputs_; }
  void read(std::int64_t first, std::int64_t count, double* rows) const;

 private:
  std::vector<Input> inputs_;
  std::int64_t size_;
  bool is_latin_;
  std::uint64_t seed_;
};

}  // namespace hemiola::detail
