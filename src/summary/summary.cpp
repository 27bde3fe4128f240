#include "summary/summary.hpp"

#include <algorithm>

namespace hemiola::detail {

std::vector<MemberSpan> Summary::subtrees_of(MemberSpan span, std::int64_t largest) {
  std::vector<MemberSpan> spans;
  for (std::int64_t first = span.first; first < span.end(); first = spans.back().end()) {
    std::int64_t count = 1;
    while (count < largest && first % (2 * count) == 0 && first + 2 * count <= span.end()) count *= 2;
    spans.push_back({first, count});
  }
  return spans;
}

Summary::Summary(const std::vector<MemberSpan>& subtrees, const Moments* moments, std::vector<QuantileSketch> sketches)
    : sketches_(std::move(sketches)) {
  for (const MemberSpan span : subtrees) {
    append(Subtree{span, {moments, moments + sketches_.size()}});
    moments += sketches_.size();
  }
}

Summary::Summary(MemberSpan span, std::size_t quantities, int buckets,
                 const std::function<double(std::int64_t, std::size_t)>& value) {
  for (const MemberSpan subtree : subtrees_of(span, span.count)) subtrees_.push_back({subtree, {}});
  std::vector<double> values(span.count);
  for (std::size_t quantity = 0; quantity < quantities; ++quantity) {
    for (std::int64_t row = 0; row < span.count; ++row) values[row] = value(row, quantity);
    for (Subtree& subtree : subtrees_) {
      subtree.moments.push_back(moments_of_subtree(&values[subtree.span.first - span.first], 1, subtree.span.count));
    }
    sketches_.emplace_back(values, buckets);
  }
}

void Summary::append(Subtree right) {
  const auto are_siblings = [](MemberSpan a, MemberSpan b) {
    return a.count == b.count && a.first % (2 * a.count) == 0;
  };
  for (; !subtrees_.empty() && are_siblings(subtrees_.back().span, right.span); subtrees_.pop_back()) {
    const Subtree& left = subtrees_.back();
    std::transform(left.moments.begin(), left.moments.end(), right.moments.begin(), right.moments.begin(), combined);
    right.span = {left.span.first, 2 * left.span.count};
  }
  subtrees_.push_back(std::move(right));
}

void Summary::append(const Summary& next) {
  for (const Subtree& subtree : next.subtrees_) append(subtree);
  sketches_.resize(next.sketches_.size());
  for (std::size_t quantity = 0; quantity < sketches_.size(); ++quantity) {
    sketches_[quantity].merge(next.sketches_[quantity]);
  }
}

std::size_t Summary::bytes() const {
  std::size_t sum = subtrees_.size() * sketches_.size() * sizeof(Moments);
  for (const QuantileSketch& sketch : sketches_) sum += sizeof sketch + sketch.bytes();
  return sum;
}

Moments Summary::moments(std::size_t quantity) const {
  Moments all;
  for (auto subtree = subtrees_.rbegin(); subtree != subtrees_.rend(); ++subtree) {
    all = combined(subtree->moments[quantity], all);
  }
  return all;
}

Summary::Quantile Summary::quantile(std::size_t quantity, double share) const {
  const Moments all = moments(quantity);
  if (all.count == 0) return {};
  const auto [lower, upper] = sketches_[quantity].bounds(share, all.least, all.most);
  const double middle = lower + 0.5 * (upper - lower);
  return {middle, std::max(middle - lower, upper - middle)};
}

}  // namespace hemiola::detail
