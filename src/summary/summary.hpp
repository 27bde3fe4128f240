#pragma once

#include "cases/members.hpp"
#include "summary/moments.hpp"
#include "summary/quantile_sketch.hpp"

#include <functional>

namespace hemiola::detail {

struct SummaryOptions {
  std::vector<double> quantiles = {0.05, 0.5, 0.95};
  int buckets = 2048;
};

/// The statistics of each of some quantities over consecutive members. They are the same to the bit however the members
/// were divided: moments are always combined along one binary tree over the members' numbers.
class Summary {
 public:
  struct Quantile {
    double value = NAN;
    double error = NAN;  ///< The exact quantile lies no farther from the value.
  };

  Summary() = default;

  /// `value(row, quantity)` is that of member `span.first + row`, or NaN if it has none.
  Summary(MemberSpan span, std::size_t quantities, int buckets,
          const std::function<double(std::int64_t, std::size_t)>& value);

  /// The branches of the tree that make up a span, of at most `largest` members each.
  static std::vector<MemberSpan> subtrees_of(MemberSpan span, std::int64_t largest);

  /// From such branches. `moments` has those of each quantity for one branch after another.
  Summary(const std::vector<MemberSpan>& subtrees, const Moments* moments, std::vector<QuantileSketch> sketches);

  /// Takes in the members that follow.
  void append(const Summary& next);

  Moments moments(std::size_t quantity) const;
  Quantile quantile(std::size_t quantity, double share) const;

  /// About what it takes in memory.
  std::size_t bytes() const;

  template <class Archive>
  void fields(Archive& archive) {
    archive(subtrees_, sketches_);
  }

 private:
  /// Its count is a power of 2 that divides its first member's number.
  struct Subtree {
    MemberSpan span;
    std::vector<Moments> moments;

    template <class Archive>
    void fields(Archive& archive) {
      archive(span, moments);
    }
  };

  void append(Subtree right);

  std::vector<Subtree> subtrees_;
  std::vector<QuantileSketch> sketches_;
};

}  // namespace hemiola::detail
