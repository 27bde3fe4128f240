#pragma once

#include <hemiola/detail/plan/single_rate_tables.hpp>

#include "methods/schemes/step_writer.hpp"

#include <variant>

namespace hemiola::detail {

using BaseTable = std::variant<ExplicitRkTable, RosenbrockTable>;

/// Some parts, with what the other parts add to the state given as a function of time (survey equation 3.1).
struct Subsystem {
  Parts parts;
  std::function<Value(double x)> others;
  std::function<Value(double x)> others_slope;
};

/// Steps a subsystem by a single-rate method, from the time 0.
class BaseStepper {
 public:
  BaseStepper(const BaseTable& table, Subsystem subsystem, StepWriter& step)
      : table_(table), subsystem_(std::move(subsystem)), step_(step) {}

  /// One step, to this time.
  void advance(double to);

  /// What the parts have added to the state, and the sum of their steps' error estimates.
  const Value& increment() const { return increment_; }
  const Value& error() const { return error_; }

  /// The slope where the latest step has ended.
  const Value& slope();

 private:
  /// The step's increment and its error.
  std::pair<Value, Value> stages(const ExplicitRkTable& table, double h, std::optional<Value>& last_slope);
  std::pair<Value, Value> stages(const RosenbrockTable& table, double h, std::optional<Value>& last_slope);

  Value state(double x, const Value& own) const { return step_.y + increment_ + own + subsystem_.others(x); }

  const BaseTable& table_;
  Subsystem subsystem_;
  StepWriter& step_;
  double x_ = 0;
  Value increment_;
  Value error_;
  std::optional<Value> slope_;
};

}  // namespace hemiola::detail
