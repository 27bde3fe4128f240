#include "schemes/step_writer.hpp"

#include <algorithm>

namespace hemiola::detail {

StepWriter StepWriter::substep(double from, double length, const Value& start) const {
  StepWriter part = *this;
  part.y = start;
  if (from > 0) part.first_shared_ = drafts_.size();
  part.from_ = from_ + from * length_;
  part.length_ = length * length_;
  return part;
}

Value StepWriter::note(Operation::Kind kind, Parts parts, double c, double factor, const Value& argument,
                       const Value& second, const Values& list) {
  Operation operation{};
  operation.kind = kind;
  operation.parts = parts;
  operation.c = from_ + c * length_;
  operation.factor = factor * length_;
  for (std::size_t i = first_shared_; kind == Operation::Kind::slope && i < drafts_.size(); ++i) {
    const Operation& known = drafts_[i].operation;
    const bool is_same = known.kind == kind && known.parts == parts && known.c == operation.c;
    if (is_same && drafts_[i].argument == argument) return Value(static_cast<int>(i + 1));
  }
  drafts_.push_back({operation, argument, second, list});
  return Value(static_cast<int>(drafts_.size()));
}

Value StepWriter::keep(const Value& value) {
  return value.weights().size() <= 1 ? value : note(Operation::Kind::sum, 0, 0, 1, value);
}

Value StepWriter::slope(Parts parts, double c, const Value& Y) {
  return parts == 0 ? Value() : length_ * note(Operation::Kind::slope, parts, c, 1, Y);
}

StepWriter::Stage StepWriter::stage(Parts parts, double c, const Value& base, double gamma, const Value& guess) {
  if (parts == 0 || gamma == 0) return {base, slope(parts, c, base)};
  const Value K = length_ * note(Operation::Kind::implicit, parts, c, gamma, base, guess);
  return {base + gamma * K, K};
}

Value StepWriter::flow(double from, double to, const Value& start, const Forcing& R) {
  Value drifted = start + mean(R);
  if (from == to) return drifted;
  Forcing trimmed = R;
  while (!trimmed.empty() && trimmed.back() == Value()) trimmed.pop_back();
  return note(Operation::Kind::flow, fast, from, to - from, start, drifted, trimmed);
}

Value StepWriter::linearize(Parts parts, double gamma) {
  return (length_ * length_) * note(Operation::Kind::linearize, parts, 0, gamma, y);
}

/// Naming the operation that made the matrix sees that it is carried out.
Value StepWriter::solve_linear(const Value& b) {
  const auto factors = std::find_if(drafts_.rbegin(), drafts_.rend(), [](const Draft& draft) {
    return draft.operation.kind == Operation::Kind::linearize || draft.operation.kind == Operation::Kind::implicit;
  });
  return note(Operation::Kind::linear, 0, 0, 1, b, Value(static_cast<int>(drafts_.rend() - factors)));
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
    Operation& operation = drafts_.back().operation;
    operation.count = count;
    operation.power = power;
    operation.reaches_end = end_slope.has_value();
  }
  return polynomial;
}

}  // namespace hemiola::detail
