#pragma once

#include <hemiola/detail/plan/scheme.hpp>

#include "methods/schemes/value.hpp"

#include <functional>

namespace hemiola::detail {

/// An Operation whose vectors are still Values. Source 0 is the state at the start, and source i + 1 the result of
/// operation i.
struct SymbolicOperation {
  Operation operation;
  Value argument;
  Value second;
  Values list;
  Value waivers = {};   ///< For a check: the operations that may waive it.
  int repeated_by = 0;  ///< For a guess: the source of the `repeat` that improves it.
};

/// The parts of a model as one rate sees them. The implicit one may be empty.
struct Split {
  Parts slow_explicit;
  Parts slow_implicit;
  Parts fast;

  Parts slow() const { return slow_explicit | slow_implicit; }
  Parts whole() const { return slow() | fast; }
  int rate() const { return slowest_rate(slow()); }
};

/// The vocabulary in which a family states one step from y. Each call notes an operation and returns its future result.
/// Times c are fractions of the step H, and a slope is H f.
class StepWriter : public Split {
 public:
  struct Stage {
    Value state;
    Value slope;
  };

  /// A fast stage at the state base + stretch Y, where Y is that of a slow stage.
  struct Partner {
    double c;
    double weight;
    double stretch;
    Value base;
  };

  /// A value that a loop reads before it has computed it.
  struct Guess {
    Parts parts;
    double scale;  ///< What a change of it does to a stage.
    Value value;
    Value outcome;
  };

  /// Writes a vector that is within the tolerance where a check is needless.
  using Doubt = std::function<Value()>;

  StepWriter(const Split& split, std::vector<SymbolicOperation>& operations)
      : Split(split), y(0), operations_(operations) {}

  /// A shorter step within this one, which is written just as if it were the whole.
  StepWriter substep(double from, double length, const Value& start) const;

  /// The same step, as one that does not lead to the result, and so shows nothing to the event watch.
  StepWriter unwatched() const;

  const std::vector<SymbolicOperation>& operations() const { return operations_; }

  /// The same value, summed now. A long sum that is needed much later would hold many vectors until then.
  Value keep(const Value& value);

  /// Likewise for an increment that these parts alone have made, and which is therefore 0 beyond their states.
  Value increment(Parts parts, const Value& value);

  /// Those terms of a value that are increments of faster parts.
  Value fast_terms(const Value& value) const;

  /// H f(c, Y), which is 0 for no parts.
  Value slope(Parts parts, double c, const Value& Y);

  /// The Y with Y = base + gamma H f(c, Y), and the slope there.
  Stage stage(Parts parts, double c, const Value& base, double gamma, const Value& guess);

  /// The same where f is the slow part, plus the partner's weight times the fast part at the partner's time and state.
  Stage paired_stage(double c, const Value& base, double gamma, const Partner& partner);

  /// v(1), where dv/dx = (to - from) H f_fast(v) + sum_k R_k x^k from the time `from`, and v(0) = start.
  Value fast_solve(double from, double to, const Value& start, const Forcing& R);

  /// The fast solve of the whole step from y, less `presumed`, which must be its end if there is no fast part. The
  /// doubts are computed in turn, and the first that is within the tolerance makes the outcome 0 without any solve.
  Value check_by_fast_solve(const Value& presumed, const Forcing& R, const std::vector<Doubt>& doubts);

  /// What the slopes of these parts have added to a value, by themselves and through forcings, since a number of
  /// operations.
  Value added_by(Parts parts, const Value& value, std::size_t since = 0) const;

  /// Takes the Jacobian J at the start, or at (c, Y), and returns H^2 df/dt there.
  Value linearize(Parts parts, double gamma) { return linearize(parts, gamma, 0, y); }
  Value linearize(Parts parts, double gamma, double c, const Value& Y);

  /// The same at the start, for the slow part plus a multiple of the fast one.
  Value linearize_pair(double gamma, double fast_weight);

  /// (I - gamma H J)^-1 b, with the gamma and J of the latest linearisation or implicit stage of these parts.
  Value solve_linear(Parts parts, const Value& b);

  /// A defect in the slopes of these parts, damped as the latest implicit stage that had any of them would damp it.
  Value damp(Parts parts, const Value& defect);

  /// H (J dy + H dt df/dt) at the start.
  Value derivative(Parts parts, double dt, const Value& dy);

  /// The polynomial through the slow slopes at the starts of this and earlier steps, `count` in all, and then through
  /// `end_slope` at x = 1 if that is given.
  Forcing past_slopes(int count, const std::optional<Value>& end_slope = std::nullopt);

  /// Leaves a value to the next step, which takes it up as the coefficient of a power of its own time.
  void remember(int index, const Value& value);
  Value recall(Parts parts, int index, int power);

  /// Y is the state at the end c of a micro-step.
  void watch(double c, const Value& Y);

  /// Carries out `sweep` until the outcomes that it gives the guesses are their values, which start at 0.
  void solve_by_sweeps(std::vector<Guess>& guesses, const std::function<void()>& sweep);

  Value y;

 private:
  Value note(Operation::Kind kind, Parts parts, double c, double factor, const Value& argument,
             const Value& second = {}, const Values& list = {});
  int latest_matrix(const std::function<bool(Parts)>& fits) const;
  Operation& latest() { return operations_.back().operation; }

  std::vector<SymbolicOperation>& operations_;
  std::size_t first_shared_ = 0;  ///< From this operation on, no slope is taken twice if it is slow or at y.
  double from_ = 0;
  double length_ = 1;
  bool is_watched_ = true;
};

/// A step's result, and vectors whose largest norm estimates its error.
struct Outcome {
  Value result;
  Values errors;
  int micro_step_errors = 0;  ///< How many of them, after the first, are wholly errors of the micro-steps.
  std::optional<Value> lower_order_error = std::nullopt;  ///< The first of them, had the method been one order lower.
};

using Formula = std::function<Outcome(StepWriter&)>;

/// A method's step, and if that needs something of the steps before, another for the first steps.
struct Formulas {
  Formula step;
  Formula start_up;
};

/// The operations of a whole step, which end with its `finish`.
std::vector<SymbolicOperation> symbolic_step(const Formula& formula, const Split& split, bool estimates);

}  // namespace hemiola::detail
