#pragma once

#include <hemiola/methods/scheme.hpp>

#include "schemes/value.hpp"

#include <functional>

namespace hemiola::detail {

/// An Operation whose vectors are still Values. Source 0 is the state at the start, and source i + 1 the result of
/// draft i.
struct Draft {
  Operation operation;
  Value argument;
  Value second;
  Values list;
};

/// The parts of a model as one rate sees them. The implicit one may be empty.
struct Split {
  Parts slow_explicit;
  Parts slow_implicit;
  Parts fast;

  Parts slow() const { return slow_explicit | slow_implicit; }
  Parts whole() const { return slow() | fast; }
};

/// The vocabulary in which a family states one step from y. Each call notes an operation and returns its future result.
/// Times c are fractions of the step H, and a slope is H f.
class StepWriter : public Split {
 public:
  struct Stage {
    Value state;
    Value slope;
  };

  StepWriter(const Split& split, std::vector<Draft>& drafts) : Split(split), y(0), drafts_(drafts) {}

  /// A shorter step within this one, which is written just as if it were the whole.
  StepWriter substep(double from, double length, const Value& start) const;

  const std::vector<Draft>& drafts() const { return drafts_; }

  /// The same value, summed now. A long sum that is needed much later would hold many vectors until then.
  Value keep(const Value& value);

  /// H f(c, Y), which is 0 for no parts.
  Value slope(Parts parts, double c, const Value& Y);

  /// The Y with Y = base + gamma H f(c, Y), and the slope there.
  Stage stage(Parts parts, double c, const Value& base, double gamma, const Value& guess);

  /// v(1), where dv/dx = (to - from) H f_fast(v) + sum_k R_k x^k from the time `from`, and v(0) = start.
  Value flow(double from, double to, const Value& start, const Forcing& R);

  /// Takes the Jacobian J at the start, and returns H^2 df/dt there.
  Value linearize(Parts parts, double gamma);

  /// (I - gamma H J)^-1 b, with the gamma and J of the latest linearisation or implicit stage.
  Value solve_linear(const Value& b);

  /// H (J dy + H dt df/dt) at the start.
  Value derivative(Parts parts, double dt, const Value& dy);

  /// The polynomial through the slow slopes at the starts of this and earlier steps, `count` in all, and then through
  /// `end_slope` at x = 1 if that is given.
  Forcing past_slopes(int count, const std::optional<Value>& end_slope = std::nullopt);

  Value y;

 private:
  Value note(Operation::Kind kind, Parts parts, double c, double factor, const Value& argument,
             const Value& second = {}, const Values& list = {});

  std::vector<Draft>& drafts_;
  std::size_t first_shared_ = 0;  ///< A slope that was noted from this draft on is not taken twice.
  double from_ = 0;
  double length_ = 1;
};

/// A step's result, and vectors whose largest norm estimates its error.
struct Outcome {
  Value result;
  Values errors;
};

using Formula = std::function<Outcome(StepWriter&)>;

}  // namespace hemiola::detail
