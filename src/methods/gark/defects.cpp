#include "methods/gark/defects.hpp"

namespace hemiola::detail {

void Defects::note_slope(int stage, const Value& slope) {
  slopes_[stage] = slope;
  if (tableau_[stage].level == 0) slow_[tableau_.time_of(stage)] = slope;
}

void Defects::note_micro_step(int sum) {
  if (!is_active()) return;
  Samples samples;
  for (const auto& term : tableau_[sum].alpha.weights()) {
    if (tableau_[term.first].is_stage) samples[tableau_.time_of(term.first)] = slopes_[term.first];
  }
  const bool is_first = latest_.empty();
  if (is_first) latest_ = {{0, step_.slope(fastest_, 0, step_.y)}};
  bridge_gap(samples, is_first ? 0 : *tableau_[latest_sum_].ends);
  latest_ = samples;
  latest_sum_ = sum;
}

Values Defects::finish(const Value& result, const std::function<Value(const Value&)>& known) {
  if (!is_active() || latest_.empty()) return {};
  const Value end = step_.slope(fastest_, 1, result);
  bridge_gap({{1, end}}, 1);

  // What the fast slope at the end would be, had the slower parts gone where the last micro-step took them to be.
  Value coupling;
  if (!ends_at_result(tableau_.levels() - 1)) {
    coupling = 0.5 * step_.damp(fastest_, end - step_.slope(fastest_, 1, step_.y + known(coupling_row())));
  }
  return {gaps_ == Value() ? gaps_ : step_.damp(fastest_, gaps_), slow_defect(result), coupling};
}

bool Defects::ends_at_result(int level) const {
  for (int node = 0; node < tableau_.size(); ++node) {
    const Tableau::Node& own = tableau_[node];
    if (own.is_stage && own.level == level && own.alpha == tableau_.increment) return true;
  }
  return false;
}

/// For an embedded order of 1, the nearest sample will do.
Value Defects::line_through(const Samples& samples, double x) const {
  const auto& [first_time, first] = *samples.begin();
  const auto& [last_time, last] = *samples.rbegin();
  if (*tableau_.embedded_order == 1 || samples.size() == 1) return x < last_time ? first : last;
  return last + (x - last_time) / (last_time - first_time) * (last - first);
}

/// The fast part may jump between the last stage of one micro-step and the first of the next, which meet at x. The
/// weight varies, so that the two edges of a pulse do not cancel.
void Defects::bridge_gap(const Samples& later, double x) {
  const double gap = later.begin()->first - latest_.rbegin()->first;
  if (gap < 1e-12) return;
  const Value jump = line_through(later, x) - line_through(latest_, x);
  gaps_ = step_.increment(fastest_, gaps_ + (0.5 * (1 + x) * gap) * jump);
}

/// The slow stages may know nothing of the later micro-steps, which the slope at the result does. Nor do they know
/// of a change before the first of them. A tenth of that gap is weight enough, and leaves smooth problems to the rest.
Value Defects::slow_defect(const Value& result) {
  const auto defect = [&](double x, const Value& Y) {
    return step_.slope(step_.slow(), x, Y) - line_through(slow_, x);
  };
  Value sum = ends_at_result(0) ? Value() : 0.5 * defect(1, result);
  if (const double gap = slow_.begin()->first; gap > 0) sum += (0.1 * gap) * defect(0, step_.y);
  return sum == Value() ? sum : step_.damp(step_.slow(), sum);
}

/// The increment, but with the slower parts as the last micro-step's stages saw them on average, carried on to the end.
Value Defects::coupling_row() const {
  Value mean;
  double weights = 0;
  for (const auto& [node, weight] : tableau_[latest_sum_].alpha.weights()) {
    if (!tableau_[node].is_stage) continue;
    mean.add(weight, tableau_[node].alpha);
    weights += weight;
  }
  mean = (1 / weights) * mean;

  const int fastest = tableau_.levels() - 1;
  Value row = tableau_.terms_on(tableau_.increment, fastest);
  for (int level = 0; level < fastest; ++level) {
    row += tableau_.terms_on(mean, level) +
           (1 - tableau_.row_sum(mean, level)) * tableau_.terms_on(tableau_.increment, level);
  }
  return row;
}

}  // namespace hemiola::detail
