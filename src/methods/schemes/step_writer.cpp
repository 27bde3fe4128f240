#include "methods/schemes/step_writer.hpp"

#include <algorithm>

namespace hemiola::detail {

StepWriter StepWriter::substep(double from, double length, const Value& start) const {
  StepWriter part = *this;
  part.y = start;
  if (from > 0) part.first_shared_ = operations_.size();
  part.from_ = from_ + from * length_;
  part.length_ = length * length_;
  return part;
}

StepWriter StepWriter::unwatched() const {
  StepWriter same = *this;
  same.is_watched_ = false;
  return same;
}

Value StepWriter::note(Operation::Kind kind, Parts parts, double c, double factor, const Value& argument,
                       const Value& second, const Values& list) {
  Operation operation{};
  operation.kind = kind;
  operation.parts = parts;
  operation.rate = parts == 0 || kind == Operation::Kind::fast_solve ? rate() : slowest_rate(parts);
  operation.c = from_ + c * length_;
  operation.factor = factor * length_;
  const bool is_shared = kind == Operation::Kind::slope && (operation.rate == rate() || argument == Value(0));
  for (std::size_t i = first_shared_; is_shared && i < operations_.size(); ++i) {
    const Operation& known = operations_[i].operation;
    const bool is_same = known.kind == kind && known.parts == parts && known.c == operation.c;
    if (is_same && operations_[i].argument == argument) return Value(static_cast<int>(i + 1));
  }
  operations_.push_back({operation, argument, second, list});
  return Value(static_cast<int>(operations_.size()));
}

Value StepWriter::keep(const Value& value) {
  const auto kept = [&](Parts parts, const Value& terms) {
    return terms.weights().size() <= 1 ? terms : note(Operation::Kind::sum, parts, 0, 1, terms);
  };
  const Value narrow = fast_terms(value);
  const Value wide = kept(0, value - narrow);
  return wide + kept(fast, narrow);
}

Value StepWriter::increment(Parts parts, const Value& value) {
  return value == Value() ? value : note(Operation::Kind::sum, parts, 0, 1, value);
}

Value StepWriter::fast_terms(const Value& value) const {
  Value terms;
  for (const auto& [source, weight] : value.weights()) {
    if (source > 0 && operations_[source - 1].operation.rate > rate()) terms += weight * Value(source);
  }
  return terms;
}

Value StepWriter::slope(Parts parts, double c, const Value& Y) {
  return parts == 0 ? Value() : length_ * note(Operation::Kind::slope, parts, c, 1, Y);
}

StepWriter::Stage StepWriter::stage(Parts parts, double c, const Value& base, double gamma, const Value& guess) {
  if (parts == 0 || gamma == 0) return {base, slope(parts, c, base)};
  const Value K = length_ * note(Operation::Kind::implicit, parts, c, gamma, base, guess);
  return {base + gamma * K, K};
}

StepWriter::Stage StepWriter::paired_stage(double c, const Value& base, double gamma, const Partner& partner) {
  const Value K = length_ * note(Operation::Kind::implicit, whole(), c, gamma, base, base, {partner.base});
  latest().partner = {true, from_ + partner.c * length_, partner.weight, partner.stretch};
  return {base + gamma * K, K};
}

Value StepWriter::fast_solve(double from, double to, const Value& start, const Forcing& R) {
  Value drifted = start + mean(R);
  if (from == to) return drifted;
  Forcing trimmed = R;
  while (!trimmed.empty() && trimmed.back() == Value()) trimmed.pop_back();
  return note(Operation::Kind::fast_solve, fast, from, to - from, start, drifted, trimmed);
}

Value StepWriter::check_by_fast_solve(const Value& presumed, const Forcing& R, const std::vector<Doubt>& doubts) {
  Value waivers;
  for (const auto& doubt : doubts) waivers += note(Operation::Kind::waive, 0, 0, 1, doubt());
  const Value end = note(Operation::Kind::fast_solve, fast, 0, 1, y, presumed, R);
  latest().is_check = true;
  operations_.back().waivers = waivers;
  return end - presumed;
}

Value StepWriter::added_by(Parts parts, const Value& value, std::size_t since) const {
  Value sum;
  for (const auto& [source, weight] : value.weights()) {
    if (static_cast<std::size_t>(source) <= since) continue;
    const SymbolicOperation& symbolic = operations_[source - 1];
    const Operation& op = symbolic.operation;
    if (op.kind == Operation::Kind::fast_solve) {
      sum += weight * added_by(parts, symbolic.second, since);
    } else if (op.parts != 0 && (op.parts & ~parts) == 0) {
      sum += weight * Value(source);
    }
  }
  return sum;
}

Value StepWriter::linearize(Parts parts, double gamma, double c, const Value& Y) {
  return (length_ * length_) * note(Operation::Kind::linearize, parts, c, gamma, Y);
}

Value StepWriter::linearize_pair(double gamma, double fast_weight) {
  Value f_t = linearize(whole(), gamma);
  latest().partner = {true, from_, fast_weight, 1};
  return f_t;
}

/// The source of the operation that made it, or 0.
int StepWriter::latest_matrix(const std::function<bool(Parts)>& fits) const {
  const auto maker = std::find_if(operations_.rbegin(), operations_.rend(), [&](const SymbolicOperation& symbolic) {
    const Operation& op = symbolic.operation;
    return (op.kind == Operation::Kind::linearize || op.kind == Operation::Kind::implicit) && fits(op.parts);
  });
  return static_cast<int>(operations_.rend() - maker);
}

/// Naming the operation that made the matrix sees that it is carried out.
Value StepWriter::solve_linear(Parts parts, const Value& b) {
  return note(Operation::Kind::linear, parts, 0, 1, b, Value(latest_matrix([&](Parts own) { return own == parts; })));
}

Value StepWriter::damp(Parts parts, const Value& defect) {
  const int maker = latest_matrix([&](Parts own) { return (own & parts) != 0; });
  return maker == 0 ? defect : solve_linear(operations_[maker - 1].operation.parts, defect);
}

Value StepWriter::derivative(Parts parts, double dt, const Value& dy) {
  return length_ * note(Operation::Kind::derivative, parts, 0, dt, y, dy);
}

Forcing StepWriter::past_slopes(int count, const std::optional<Value>& end_slope) {
  const Value first = slope(slow(), 0, y);
  if (count == 1) return end_slope ? Forcing{first, *end_slope - first} : Forcing{first};
  Forcing polynomial;
  for (int power = 0; power < count + (end_slope ? 1 : 0); ++power) {
    // The operation reads the first slope where it is kept. Naming it here sees that it is computed.
    polynomial.push_back(note(Operation::Kind::past_slopes, 0, 0, 1, end_slope.value_or(Value()), first));
    latest().slopes = count;
    latest().power = power;
    latest().reaches_end = end_slope.has_value();
  }
  return polynomial;
}

void StepWriter::remember(int index, const Value& value) {
  note(Operation::Kind::remember, 0, 0, 1, value);
  latest().memory = index;
}

Value StepWriter::recall(Parts parts, int index, int power) {
  Value memory = note(Operation::Kind::recall, parts, 0, 1, {});
  latest().memory = index;
  latest().power = power;
  return memory;
}

void StepWriter::watch(double c, const Value& Y) {
  if (is_watched_) note(Operation::Kind::watch, fast, c, 1, Y);
}

/// `repeat` takes its three sums as lists. Their sources rise together, so their terms line up.
void StepWriter::solve_by_sweeps(std::vector<Guess>& guesses, const std::function<void()>& sweep) {
  // Each sweep that is kept takes two slots for each guess. Many guesses leave no room for any.
  constexpr int most_pairs = 12;
  const auto count = static_cast<int>(guesses.size());
  const int depth = count <= 4 ? std::min(most_pairs / count - 1, 4) : 0;
  Value values;
  Value history;
  for (Guess& guess : guesses) {
    guess.value = note(Operation::Kind::sum, guess.parts, 0, 1, {});
    values += guess.scale * guess.value;
    for (int k = 0; depth > 0 && k < 2 * (depth + 1); ++k) history += note(Operation::Kind::sum, guess.parts, 0, 1, {});
  }
  const auto first_of_sweep = static_cast<int>(operations_.size() + 1);
  sweep();
  Value outcomes;
  for (const Guess& guess : guesses) outcomes += note(Operation::Kind::sum, guess.parts, 0, 1, guess.outcome);
  note(Operation::Kind::repeat, 0, 0, 1, values, outcomes, {history});
  latest().kept_sweeps = depth;
  latest().sweep_start = first_of_sweep;
  for (const auto& term : values.weights())
    operations_[term.first - 1].repeated_by = static_cast<int>(operations_.size());
}

std::vector<SymbolicOperation> symbolic_step(const Formula& formula, const Split& split, bool estimates) {
  std::vector<SymbolicOperation> operations;
  StepWriter step(split, operations);
  const Outcome outcome = formula(step);
  Values errors = estimates ? outcome.errors : Values();
  Operation finish{};
  finish.kind = Operation::Kind::finish;
  finish.rate = split.rate();
  finish.micro_step_errors = outcome.micro_step_errors;
  finish.errors = static_cast<int>(errors.size());
  finish.tells_lower_order = estimates && outcome.lower_order_error;
  if (finish.tells_lower_order) errors.push_back(*outcome.lower_order_error);
  operations.push_back({finish, outcome.result, errors.empty() ? Value() : step.fast_terms(errors.front()), errors});
  return operations;
}

}  // namespace hemiola::detail
