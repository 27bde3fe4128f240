#include "methods/schemes/base_step.hpp"

namespace hemiola::detail {
namespace {

Value weigh_array(const double* weights, const Values& values) {
  return weigh(Table::Row(weights, weights + values.size()), values);
}

}  // namespace

void BaseStepper::advance(double to) {
  std::optional<Value> last_slope;
  const auto [change, error] =
      std::visit([&](const auto& table) { return stages(table, to - x_, last_slope); }, table_);
  increment_ = step_.increment(subsystem_.parts, increment_ + change);
  error_ = step_.increment(subsystem_.parts, error_ + error);
  slope_ = last_slope;
  x_ = to;
}

const Value& BaseStepper::slope() {
  if (!slope_) slope_ = step_.slope(subsystem_.parts, x_, state(x_, {}));
  return *slope_;
}

std::pair<Value, Value> BaseStepper::stages(const ExplicitRkTable& table, double h, std::optional<Value>& last_slope) {
  Values k = {slope()};
  for (int i = 1; i < table.stages; ++i) {
    const double x = x_ + table.c[i] * h;
    k.push_back(step_.slope(subsystem_.parts, x, state(x, h * weigh_array(table.a[i], k))));
  }
  if (table.last_is_next_first) last_slope = k.back();
  return {h * weigh_array(table.b, k), h * weigh_array(table.error, k)};
}

/// The subsystem's df/dt includes J times the motion of the others. Adding that motion before the solve and taking it
/// off afterwards has the same effect, without a product with J.
std::pair<Value, Value> BaseStepper::stages(const RosenbrockTable& table, double h,
                                            std::optional<Value>& /*last_slope*/) {
  const Parts parts = subsystem_.parts;
  const Value f_t = step_.linearize(parts, h * table.gamma, x_, state(x_, {}));
  Value F = slope();
  Values u;
  for (int i = 0; i < table.stages; ++i) {
    const double x = x_ + table.c[i] * h;
    if (i > 0 && !table.repeats_point[i]) F = step_.slope(parts, x, state(x, weigh_array(table.a[i], u)));
    const Value motion = (h * table.d[i]) * subsystem_.others_slope(x_);
    const Value right = table.gamma * (h * F + weigh_array(table.C[i], u) + (h * h * table.d[i]) * f_t);
    u.push_back(step_.increment(parts, step_.solve_linear(parts, right + motion) - motion));
  }
  return {weigh_array(table.m, u), weigh_array(table.error, u)};
}

}  // namespace hemiola::detail
