#include "summary/summary.hpp"

#include <algorithm>

namespace hemiola::detail {

Summary::Summary(MemberSpan span, std::size_t quantities, int buckets,
                 const std::function<double(std::int64_t, std::size_t)>& value) {
  for (std::int64_t first = span.first; first < span.end(); first = subtrees_.back().span.end()) {
    std::int64_t count = 1;
    while (first % (2 * count) == 0 && first + 2 * count <= span.end()) count *= 2;
    subtrees_.push_back({{first, count}, {}});
  }
  std::vector<double> values(span.count);
  for (std::size_t quantity = 0; quantity < quantities; ++quantity) {
    for (std::int64_t row = 0; row < span.count; ++row) values[row] = value(row, quantity);
    for (Subtree& subtree : subtrees_) {
      subtree.moments.push_back(moments_in_pairs(&values[subtree.span.first - span.first], subtree.span.count));
    }
    sketches_.emplace_back(values, buckets);
  }
}

void Summary::append(const Summary& next) {
  const auto are_siblings = [](MemberSpan left, MemberSpan right) {
    return left.count == right.count && left.first % (2 * left.count) == 0;
  };
  for (Subtree right : next.subtrees_) {
    for (; !subtrees_.empty() && are_siblings(subtrees_.back().span, right.span); subtrees_.pop_back()) {
      const Subtree& left = subtrees_.back();
      std::transform(left.moments.begin(), left.moments.end(), right.moments.begin(), right.moments.begin(), combined);
      right.span = {left.span.first, 2 * left.span.count};
    }
    subtrees_.push_back(std::move(right));
  }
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
