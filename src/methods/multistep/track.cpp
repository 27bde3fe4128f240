#include "methods/multistep/track.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

Table::Row nodes_back_from(double latest, double spacing, int count) {
  Table::Row nodes;
  for (int j = 0; j < count; ++j) nodes.push_back(latest - j * spacing);
  return nodes;
}

/// The weights of the slopes in an Adams formula, of which the latest is at the time 0 or 1 of the step.
Table::Row adams_weights(int latest, int count) {
  Table::Row weights(count);
  for (int j = 0; j < count; ++j) {
    const Table::Row basis = lagrange_basis(nodes_back_from(latest, 1, count), j);
    for (int k = 0; k < count; ++k) weights[j] += basis[k] / (k + 1);
  }
  return weights;
}

Value backward_difference(Values samples, int order) {
  for (int k = 0; k < order; ++k) {
    for (int j = 0; j < order - k; ++j) samples[j] = samples[j] - samples[j + 1];
  }
  return samples.front();
}

void push(Values& samples, const Value& latest, int most) {
  samples.insert(samples.begin(), latest);
  samples.resize(std::min<std::size_t>(samples.size(), most));
}

}  // namespace

Value through(const Values& samples, int count, double s) {
  Value sum;
  for (int j = 0; j < count; ++j) {
    double weight = 1;
    for (int i = 0; i < count; ++i) weight *= i == j ? 1 : (s + i) / (i - j);
    sum.add(weight, samples.at(j));
  }
  return sum;
}

Values Memory::recall(double spacing, StepWriter& step) const {
  Forcing polynomial(of_slopes ? 0 : 1);
  for (int k = 0; k < size(); ++k) polynomial.push_back(step.recall(parts, first + k, k + 1));
  Values past;
  for (const double x : nodes_back_from(0, spacing, samples)) past.push_back(at(polynomial, x));
  return past;
}

void Memory::remember(const Values& latest_first, double spacing, StepWriter& step) const {
  Forcing polynomial;
  for (int j = 0; j < samples; ++j) {
    polynomial = polynomial + lagrange_basis(nodes_back_from(0, spacing, samples), j) * latest_first.at(j);
  }
  for (int k = 0; k < size(); ++k) step.remember(first + k, polynomial[of_slopes ? k : k + 1]);
}

Track::Track(MultistepBase base, int order, Parts parts, double h, Values values, Values slopes)
    : base_(base), order_(order), parts_(parts), h_(h), values_(std::move(values)), slopes_(std::move(slopes)) {
  if (base == MultistepBase::bdf) {
    const Table::Row nodes = nodes_back_from(0, 1, order + 1);
    implicit_weight_ = 1 / lagrange_basis(nodes, 0)[1];
    for (int j = 1; j <= order; ++j) past_weights_.push_back(-implicit_weight_ * lagrange_basis(nodes, j)[1]);
    return;
  }
  past_weights_ = adams_weights(base == MultistepBase::adams_moulton ? 1 : 0, order);
  if (base == MultistepBase::adams_bashforth) return;
  implicit_weight_ = past_weights_.front();
  past_weights_.erase(past_weights_.begin());
}

Value Track::known() const {
  return base_ == MultistepBase::bdf ? weigh(past_weights_, values_) : value() + h_ * weigh(past_weights_, slopes_);
}

Value Track::predicted() const {
  return base_ == MultistepBase::bdf ? through(values_, order_, 1) : known() + gamma() * slope();
}

void Track::advance(double x, const Value& other, StepWriter& step) {
  const Value rest = step.y + other;
  advance_with(step.stage(parts_, x, rest + known(), gamma(), rest + predicted()).slope, step);
}

void Track::advance_with(const Value& slope, StepWriter& step) {
  push(values_, step.increment(parts_, known() + gamma() * slope), order_ + 1);
  push(slopes_, slope, order_);
}

/// An Adams formula differs from the one before by a multiple of one difference, and its last weight is that multiple.
Value Track::error() const {
  if (base_ == MultistepBase::bdf) return (1.0 / order_) * backward_difference(values_, order_);
  return (h_ * past_weights_.back()) * backward_difference(slopes_, order_ - 1);
}

}  // namespace hemiola::detail
