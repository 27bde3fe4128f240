// One step of the multirate linear multistep methods (section 6), in their additive form. Each part sees the other
// through a polynomial on as many points as the order.

#include "methods/multistep/past.hpp"

namespace hemiola::detail {
namespace {

using Strategy = Multistep::Strategy;

class MultistepWriter {
 public:
  MultistepWriter(const Multistep& method, int m, StepWriter& step)
      : method_(method),
        m_(m),
        step_(step),
        past_(method, step),
        slow_(past_.slow.recall(method, 1, step)),
        fine_(past_.fine.recall(method, 1.0 / m, step)),
        coarse_(past_.coarse.recall(method, 1, step)),
        slow_before_(slow_.values()),
        slow_end_seen_(extrapolated_slow_end()) {
    advance();
  }

  EulerBase::Step euler_step() const {
    const bool is_explicit = method_.base == MultistepBase::adams_bashforth;
    return {{slow_.value(), fine_.value()}, {slow_.value(), m_ * (is_explicit ? last_micro_step_ : first_micro_step_)}};
  }

  Outcome finish() {
    const Value result = step_.y + slow_.value() + fine_.value();
    if (method_.order == 1) return {result, {}};

    // The slopes at the result replace those that were taken with a guess of the other part.
    const Value slow_slope = slow_.slope();
    if (!(fast_end_seen_ == fine_.value())) slow_.replace_slope(step_.slope(step_.slow(), 1, result));
    if (!(last_slow_seen_ == slow_.value())) fine_.replace_slope(step_.slope(step_.fast, 1, result));
    note_micro_step_error(m_);

    Values coarse_values = coarse_.values();
    Values coarse_slopes = coarse_.slopes();
    coarse_values.insert(coarse_values.begin(), fine_.value());
    coarse_slopes.insert(coarse_slopes.begin(), fine_.slope());
    past_.slow.remember(slow_.values(), slow_.slopes(), 1, step_);
    past_.fine.remember(fine_.values(), fine_.slopes(), 1.0 / m_, step_);
    past_.coarse.remember(coarse_values, coarse_slopes, 1, step_);

    // A defect is an error of the method's own order, with none of an embedding's margin. That grows with the order.
    const double margin = 0.5 * method_.order * method_.order;
    const Value slow_defect = damped(step_.slow(), slow_.gamma() * (slow_.slope() - slow_slope));
    return {result, {slow_.error() + fast_error_, roughness_, margin * slow_defect, 2 * fast_defect(result)}, 1};
  }

 private:
  void advance() {
    switch (method_.strategy) {
      case Strategy::slowest_first:
        take_slow_step(method_.base == MultistepBase::adams_bashforth ? Value()
                                                                      : through(coarse_.values(), method_.order, 1));
        slow_end_seen_ = slow_.value();
        return take_micro_steps(1, m_);
      case Strategy::fastest_first: take_micro_steps(1, m_); return take_slow_step(fine_.value());
      case Strategy::coupled_slowest_first:
        return m_ == 1 ? take_coupled_steps() : iterate([this] { take_coupled_steps(); });
      case Strategy::coupled_fastest_first: return take_coupled_steps();
      case Strategy::compound:
        slow_.advance_with(predict(), step_);
        slow_end_seen_ = slow_.value();
        return take_micro_steps(1, m_);
      case Strategy::compound_fastest_first:
        slow_end_seen_ = step_.increment(step_.slow(), slow_.known() + slow_.gamma() * predict());
        take_micro_steps(1, m_);
        return take_slow_step(fine_.value());
      case Strategy::generalized_compound:
        iterate([this] {
          take_micro_steps(1, 1);
          take_slow_step(through(fine_.values(), method_.order, m_ - 1));
        });
        slow_end_seen_ = slow_.value();
        return take_micro_steps(2, m_);
    }
  }

  Value extrapolated_slow_end() const { return through(slow_before_, method_.order, 1); }

  /// The polynomial through `slow_end_seen_` and the values before. With their extrapolation, it is the one through
  /// them.
  Value slow_at(double x) const {
    Values samples = slow_before_;
    samples.insert(samples.begin(), slow_end_seen_);
    return through(samples, method_.order, x - 1);
  }

  void take_slow_step(const Value& fast_end) {
    fast_end_seen_ = fast_end;
    slow_.advance(1, fast_end, step_);
  }

  void take_micro_steps(int first, int last) {
    for (int l = first; l <= last; ++l) {
      const double x = static_cast<double>(l) / m_;
      last_slow_seen_ = slow_at(x);
      take_micro_step(l, [&] { fine_.advance(x, last_slow_seen_, step_); });
    }
  }

  void take_micro_step(int l, const std::function<void()>& take) {
    const Value before = fine_.value();
    if (l > 1) note_micro_step_error(l - 1);
    take();
    last_micro_step_ = fine_.value() - before;
    if (l == 1) first_micro_step_ = last_micro_step_;
    step_.watch(static_cast<double>(l) / m_, step_.y + last_slow_seen_ + fine_.value());
  }

  /// The errors of the micro-steps are differences, so their sum misses a sudden change between them. A sum with
  /// alternating signs does not. Its weights vary, so that the two edges of a pulse do not cancel.
  void note_micro_step_error(int l) {
    if (method_.order == 1) return;
    const double weight = (l % 2 == 0 ? 0.5 : -0.5) * (1 + static_cast<double>(l) / m_);
    fast_error_ = step_.increment(step_.fast, fast_error_ + fine_.error());
    roughness_ = step_.increment(step_.fast, roughness_ + weight * fine_.error());
  }

  /// The slopes of a slow and a fast step that end at the same state.
  ByPart solve_together(const Track& fast) {
    const double weight = fast.gamma() / slow_.gamma();
    const auto [Y, both] =
        step_.paired_stage(1, step_.y + slow_.known() + fast.known(), slow_.gamma(), {1, weight, 1, {}});
    const Value fast_share = step_.increment(step_.fast, both - step_.slope(step_.slow(), 1, Y));
    return {both - fast_share, (1 / weight) * fast_share};
  }

  /// The last micro-step goes together with the slow step.
  void take_coupled_steps() {
    take_micro_steps(1, m_ - 1);
    take_micro_step(m_, [this] {
      const ByPart slopes = solve_together(fine_);
      slow_.advance_with(slopes.slow, step_);
      fine_.advance_with(slopes.fast, step_);
      last_slow_seen_ = slow_.value();
      fast_end_seen_ = fine_.value();
    });
  }

  /// One macro-step of both parts. Returns the slow slope.
  Value predict() {
    const ByPart slopes = solve_together(coarse_);
    fast_end_seen_ = coarse_.known() + coarse_.gamma() * slopes.fast;
    return slopes.slow;
  }

  /// Repeats a sweep until the slow step ends where the sweep has taken it to end. The first takes the extrapolation.
  void iterate(const std::function<void()>& sweep) {
    std::vector<StepWriter::Guess> correction = {{step_.slow(), 1, {}, {}}};
    step_.solve_by_sweeps(correction, [&] {
      slow_end_seen_ += correction[0].value;
      sweep();
      correction[0].outcome = slow_.value() - extrapolated_slow_end();
    });
  }

  Value damped(Parts parts, const Value& defect) { return defect == Value() ? defect : step_.damp(parts, defect); }

  /// What the micro-steps would have seen differently, had they known the slow part's path. An interpolant is about
  /// five times closer to that than the extrapolation.
  Value fast_defect(const Value& result) {
    const Value mismatch = 0.8 * slow_end_seen_ + 0.2 * extrapolated_slow_end() - slow_.value();
    return 0.5 * damped(step_.fast, step_.slope(step_.fast, 1, result + mismatch) - fine_.slope());
  }

  Multistep method_;
  int m_;
  StepWriter& step_;
  Past past_;
  Track slow_;
  Track fine_;
  Track coarse_;
  Values slow_before_;
  Value slow_end_seen_;   ///< Where the micro-steps take the slow part to end,
  Value last_slow_seen_;  ///< and where the latest of them took it to be.
  Value fast_end_seen_;   ///< Where the slow step took the fast part to end.
  Value first_micro_step_;
  Value last_micro_step_;
  Value fast_error_;
  Value roughness_;
};

}  // namespace

Formulas formulas_of(const Multistep& method, int m) {
  const Formula step = [=](StepWriter& writer) { return MultistepWriter(method, m, writer).finish(); };
  if (method.order == 1) return {step, {}};
  return {step, [=](StepWriter& writer) { return start_up(method, m, writer); }};
}

EulerBase euler_base_of(const Multistep& method, int m) {
  const bool is_explicit = method.base == MultistepBase::adams_bashforth;
  const Multistep euler{is_explicit ? method.base : MultistepBase::bdf, 1, method.strategy};
  const auto stepper = [=](StepWriter& step) { return MultistepWriter(euler, m, step).euler_step(); };
  return {[stepper](StepWriter& /*first*/) { return EulerBase::Stepper(stepper); }, m, is_explicit ? 1.0 : 0.0};
}

}  // namespace hemiola::detail
