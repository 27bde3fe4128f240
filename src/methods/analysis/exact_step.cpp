#include "methods/analysis/exact_step.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

using Kind = Operation::Kind;

/// The host's counterpart of SchemeRunner. Where that iterates, this asks the problem for the solution.
class ExactStep {
 public:
  ExactStep(const std::vector<SymbolicOperation>& operations, const TestProblem& problem, double t,
            const StepState& state)
      : operations_(operations),
        problem_(problem),
        t_(t),
        state_(state),
        values_(operations.size() + 1),
        size_(state.y.size()) {
    values_[0] = state.y;
    run(1, static_cast<int>(operations.size()));
  }

  Numbers operator()(const Value& value) const {
    Numbers sum(size_);
    for (const auto& [source, weight] : value.weights()) sum += times(weight, values_[source]);
    return sum;
  }

 private:
  static Numbers times(double factor, const Numbers& x) { return std::complex<double>(factor) * x; }

  void run(int first, int end) {
    for (int source = first; source < end; ++source) {
      const SymbolicOperation& symbolic = operations_[source - 1];
      if (symbolic.operation.kind == Kind::repeat) solve_loop(symbolic, source);
      values_[source] = result_of(symbolic);
    }
  }

  Numbers result_of(const SymbolicOperation& symbolic) const {
    const Operation& op = symbolic.operation;
    const double t = t_ + op.c;
    Numbers Y = (*this)(symbolic.argument);
    switch (op.kind) {
      case Kind::slope: return problem_.slope(op.parts, t, Y);
      case Kind::implicit:
        return problem_.fixed_point(size_,
                                    [&](const Numbers& K) { return slope_at(symbolic, Y + times(op.factor, K)); });
      case Kind::linearize:
        return problem_.derivative(op.parts & ~partner_parts(op), t, Y, 1, Numbers(size_)) +
               times(op.partner.weight, problem_.derivative(partner_parts(op), t, Y, 1, Numbers(size_)));
      case Kind::linear: return solve_linear(operations_[symbolic.second.weights().begin()->first - 1], Y);
      case Kind::derivative: return problem_.derivative(op.parts, t, Y, op.factor, (*this)(symbolic.second));
      case Kind::past_slopes: return interpolate(op, (*this)(symbolic.second), Y);
      case Kind::recall: return state_.memories[op.memory];
      case Kind::fast_solve: {
        std::vector<Numbers> forcing;
        for (const Value& coefficient : symbolic.list) forcing.push_back((*this)(coefficient));
        return problem_.fast_solve(op.parts, t, op.factor, Y, forcing);
      }
      default: return Y;
    }
  }

  static Parts partner_parts(const Operation& op) { return op.partner.exists ? op.parts & parts_from(op.rate + 1) : 0; }

  Numbers slope_at(const SymbolicOperation& stage, const Numbers& Y) const {
    const Operation& op = stage.operation;
    Numbers f = problem_.slope(op.parts & ~partner_parts(op), t_ + op.c, Y);
    if (!op.partner.exists) return f;
    const Numbers partner_state = (*this)(stage.list[0]) + times(op.partner.stretch, Y);
    return f + times(op.partner.weight, problem_.slope(partner_parts(op), t_ + op.partner.c, partner_state));
  }

  Numbers solve_linear(const SymbolicOperation& maker, const Numbers& b) const {
    const Operation& op = maker.operation;
    const Numbers Y = (*this)(maker.argument);
    const auto product = [&](Parts parts, double weight, const Numbers& x) {
      return times(op.factor * weight, problem_.derivative(parts, t_ + op.c, Y, 0, x));
    };
    return problem_.fixed_point(size_, [&](const Numbers& x) -> Numbers {
      return b + product(op.parts & ~partner_parts(op), 1, x) +
             product(partner_parts(op), op.partner.weight * op.partner.stretch, x);
    });
  }

  Numbers interpolate(const Operation& op, const Numbers& first, const Numbers& end) const {
    Table::Row nodes;
    std::vector<Numbers> slopes;
    for (int j = 0; j < op.slopes + (op.reaches_end ? 1 : 0); ++j) {
      nodes.push_back(j < op.slopes ? -j : 1);
      slopes.push_back(j == 0 ? first : j < op.slopes ? state_.past_slopes[j - 1] : end);
    }
    Numbers sum(size_);
    for (std::size_t j = 0; j < nodes.size(); ++j) sum += times(lagrange_basis(nodes, j)[op.power], slopes[j]);
    return sum;
  }

  /// Leaves the values of a sweep from the exact guesses.
  void solve_loop(const SymbolicOperation& repeat, int end) {
    const std::size_t size = size_ * repeat.argument.weights().size();
    const auto sweep = [&](const Numbers& guesses) {
      std::size_t start = 0;
      for (const auto& term : repeat.argument.weights()) {
        values_[term.first] = guesses[std::slice(start, size_, 1)];
        start += size_;
      }
      run(repeat.operation.sweep_start, end);
      Numbers outcomes(size);
      start = 0;
      for (const auto& term : repeat.second.weights()) {
        outcomes[std::slice(start, size_, 1)] = values_[term.first];
        start += size_;
      }
      return outcomes;
    };
    sweep(problem_.fixed_point(size, sweep));
  }

  const std::vector<SymbolicOperation>& operations_;
  const TestProblem& problem_;
  double t_;
  const StepState& state_;
  std::vector<Numbers> values_;
  std::size_t size_;
};

std::size_t largest_count(const std::vector<SymbolicOperation>& operations, Kind kind, int Operation::*field,
                          int offset) {
  int largest = 0;
  for (const SymbolicOperation& symbolic : operations) {
    if (symbolic.operation.kind == kind) largest = std::max(largest, symbolic.operation.*field + offset);
  }
  return largest;
}

}  // namespace

std::size_t past_slopes_of(const std::vector<SymbolicOperation>& operations) {
  return largest_count(operations, Kind::past_slopes, &Operation::slopes, -1);
}
std::size_t memories_of(const std::vector<SymbolicOperation>& operations) {
  return largest_count(operations, Kind::remember, &Operation::memory, 1);
}

Numbers take_exact_step(const std::vector<SymbolicOperation>& operations, const TestProblem& problem, double t,
                        StepState& state) {
  const ExactStep value_of(operations, problem, t, state);
  const SymbolicOperation& finish = operations.back();
  StepState next{value_of(finish.argument), state.past_slopes, std::vector<Numbers>(memories_of(operations))};
  if (!next.past_slopes.empty()) {
    next.past_slopes.pop_back();
    next.past_slopes.insert(next.past_slopes.begin(), problem.slope(part::all_slow, t, state.y));
  }
  for (const SymbolicOperation& symbolic : operations) {
    if (symbolic.operation.kind == Kind::remember)
      next.memories[symbolic.operation.memory] = value_of(symbolic.argument);
  }
  state = next;
  return finish.list.empty() ? Numbers() : value_of(finish.list.front());
}

}  // namespace hemiola::detail
