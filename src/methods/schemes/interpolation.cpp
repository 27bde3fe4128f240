// Interpolation and extrapolation (section 3), in their additive form. A part's model is a polynomial in the time x for
// what that part has added to the state since x = 0. Each step leaves its models to the next (Remark 2).

#include "methods/schemes/interpolation.hpp"

#include <algorithm>
#include <array>

namespace hemiola::detail {
namespace {

enum Level { slow_level, fast_level };
using Models = std::array<Forcing, 2>;

/// A polynomial in (x - from) / length.
struct Piece {
  double from;
  double length;
  Forcing polynomial;
};

/// A part's increment over the step, in pieces.
using Path = std::vector<Piece>;

class InterpolationWriter {
 public:
  InterpolationWriter(const Interpolation& method, const BaseTable& base, int order, int m, StepWriter& step)
      : method_(method), base_(base), order_(order), m_(m), degree_(is_spline() ? 3 : order - 1), step_(step) {}

  Outcome write_step() {
    const Level first = method_.strategy == Interpolation::Strategy::fastest_first ? fast_level : slow_level;
    const Level second = other(first);
    const bool interpolates = method_.strategy != Interpolation::Strategy::decoupled;
    const Models old = {recall(slow_level), recall(fast_level)};

    std::array<Path, 2> paths;
    Value error;
    paths[first] = follow(first, {{0, 1, old[second]}}, old[first], error);
    paths[second] = follow(second, interpolates ? paths[first] : Path{{0, 1, old[first]}}, old[second], error);
    const Value result = step_.y + value_on(paths[slow_level], 1) + value_on(paths[fast_level], 1);

    // Each part's defect is what it would have seen differently at the end, had it known where the other arrives. An
    // interpolant is about five times closer than the extrapolation, and a spline on the micro-steps far closer still.
    // A defect is an error of the method's own order, with none of an embedding's margin, so it counts double.
    // Where both parts extrapolate through the ends of earlier steps, the errors pile up two and a half times as fast.
    const double weight = interpolates || is_spline() ? 2 : 5;
    const double second_share = !interpolates ? 1 : is_spline() && first == fast_level ? 0 : 0.2;
    const auto defect = [&](Level level) {
      const Value mismatch = at(old[other(level)], 1.0) - value_on(paths[other(level)], 1);
      const Value change = step_.slope(parts(level), 1, result + mismatch) - step_.slope(parts(level), 1, result);
      return step_.damp(parts(level), change);
    };
    const Values errors = {error, weight * defect(first), weight * second_share * defect(second)};
    for (const Level level : {slow_level, fast_level}) remember(level, paths[level].back());
    return {result, errors};
  }

  /// The first step has no models. It is cut into as many parts as a model has coefficients, and repeated with the
  /// models that its values give. Each repetition gains one order.
  Outcome write_start_up() {
    Table::Row nodes;
    for (int j = 0; j <= degree_; ++j) nodes.push_back(static_cast<double>(j) / degree_);
    Models models;
    Value result;
    Values errors;
    for (int sweep = 0; sweep < order_; ++sweep) {
      const bool is_last = sweep + 1 == order_;
      const Value before = step_.keep(result);
      result = step_.y;
      errors = {Value()};
      for (const Level level : {slow_level, fast_level}) {
        const Path others = {{0, 1, models[other(level)]}};
        BaseStepper stepper = stepper_for(level, others);
        const int steps = level == slow_level ? 1 : (m_ + degree_ - 1) / degree_;
        Forcing fitted;
        for (int l = 1; l <= steps * degree_; ++l) {
          advance(stepper, static_cast<double>(l) / (steps * degree_), is_last && level == fast_level, others);
          if (l % steps == 0) fitted = fitted + lagrange_basis(nodes, l / steps) * stepper.increment();
        }
        models[level] = fitted;
        result += stepper.increment();
        errors[0] += stepper.error();
      }
      errors.push_back(result - before);
    }
    for (const Level level : {slow_level, fast_level}) remember(level, {0, 1, models[level]});
    return {result, errors};
  }

 private:
  static Level other(Level level) { return level == slow_level ? fast_level : slow_level; }
  Parts parts(Level level) const { return level == slow_level ? step_.slow() : step_.fast; }
  bool is_spline() const { return method_.coupling == Interpolation::Coupling::spline; }

  static const Piece& piece_at(const Path& path, double x) {
    const auto last = static_cast<double>(path.size() - 1);
    return path[static_cast<std::size_t>(std::clamp(x * (last + 1), 0.0, last))];
  }

  static Value value_on(const Path& path, double x) {
    const Piece& own = piece_at(path, x);
    return at(own.polynomial, x == 1 ? 1 : (x - own.from) / own.length);
  }

  static Value slope_on(const Path& path, double x) {
    const Piece& own = piece_at(path, x);
    return (1 / own.length) * at(derivative(own.polynomial), (x - own.from) / own.length);
  }

  BaseStepper stepper_for(Level level, const Path& others) {
    const auto value = [&others](double x) { return value_on(others, x); };
    const auto slope = [&others](double x) { return slope_on(others, x); };
    return {base_, {parts(level), value, slope}, step_};
  }

  void advance(BaseStepper& stepper, double to, bool is_watched, const Path& others) {
    stepper.advance(to);
    if (is_watched) step_.watch(to, step_.y + stepper.increment() + value_on(others, to));
  }

  /// Takes a part through the step, adds its estimate to `error`, and returns its new model.
  Path follow(Level level, const Path& others, const Forcing& old, Value& error) {
    BaseStepper stepper = stepper_for(level, others);
    const int steps = level == slow_level ? 1 : m_;
    const double h = 1.0 / steps;
    Path spline;
    for (int l = 1; l <= steps; ++l) {
      const Value start = stepper.increment();
      const Value start_slope = h * stepper.slope();
      advance(stepper, static_cast<double>(l) / steps, level == fast_level, others);
      if (!is_spline()) continue;
      const Value rise = stepper.increment() - start;
      const Value end_slope = h * stepper.slope();
      spline.push_back(
          {(l - 1) * h,
           h,
           {start, start_slope, 3 * rise - 2 * start_slope - end_slope, start_slope + end_slope - 2 * rise}});
    }
    error += stepper.error();
    if (is_spline()) return spline;

    Table::Row nodes;
    for (int j = 0; j <= degree_; ++j) nodes.push_back(1.0 - j);
    return {{0, 1, old + lagrange_basis(nodes, 0) * (stepper.increment() - at(old, 1.0))}};
  }

  Forcing recall(Level level) {
    Forcing model = {Value()};
    for (int k = 1; k <= degree_; ++k) model.push_back(step_.recall(parts(level), level * degree_ + k - 1, k));
    return model;
  }

  /// Leaves the last piece, continued into the next step.
  void remember(Level level, const Piece& last) {
    const Forcing next = piece(last.polynomial, 1, 1 / last.length);
    for (int k = 1; k <= degree_; ++k) step_.remember(level * degree_ + k - 1, last.length * next[k]);
  }

  Interpolation method_;
  const BaseTable& base_;
  int order_;
  int m_;
  int degree_;
  StepWriter& step_;
};

}  // namespace

Formulas formulas_of(const Interpolation& method, const BaseTable& base, int base_order, int m) {
  return {[=](StepWriter& step) { return InterpolationWriter(method, base, base_order, m, step).write_step(); },
          [=](StepWriter& step) { return InterpolationWriter(method, base, base_order, m, step).write_start_up(); }};
}

}  // namespace hemiola::detail
