#pragma once

#include "methods/gark/tableau.hpp"
#include "methods/schemes/step_writer.hpp"

namespace hemiola::detail {

/// Three estimates of the errors that a tableau's embedding cannot see. Each holds a slope against a line through two
/// others, so each is of order 3 at best. They are written for an embedded order of 1 or 2, and are otherwise 0.
class Defects {
 public:
  static constexpr int highest_embedded_order = 2;

  Defects(const Tableau& tableau, Parts fastest, StepWriter& step)
      : tableau_(tableau), step_(step), fastest_(fastest), slopes_(tableau.size()) {}

  /// H f at a stage.
  void note_slope(int stage, const Value& slope);

  /// The sum that ends a micro-step, whose stages have been noted.
  void note_micro_step(int sum);

  /// That of the earliest slow stage so far, or 0.
  Value first_slow_slope() const { return slow_.empty() ? Value() : slow_.begin()->second; }

  /// The first is that of the gaps between micro-steps. `known` turns a row of the tableau into a value of the step.
  Values finish(const Value& result, const std::function<Value(const Value&)>& known);

 private:
  /// Slopes by their times.
  using Samples = std::map<double, Value>;

  bool is_active() const { return tableau_.embedded_order && *tableau_.embedded_order <= highest_embedded_order; }
  bool ends_at_result(int level) const;
  Value line_through(const Samples& samples, double x) const;
  void bridge_gap(const Samples& later, double x);
  Value slow_defect(const Value& result);
  Value coupling_row() const;

  const Tableau& tableau_;
  StepWriter& step_;
  Parts fastest_;
  Values slopes_;
  Samples slow_;
  Samples latest_;      ///< Of the latest micro-step,
  int latest_sum_ = 0;  ///< which this sum has ended.
  Value gaps_;
};

}  // namespace hemiola::detail
