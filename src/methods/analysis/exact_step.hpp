#pragma once

#include "methods/schemes/step_writer.hpp"

#include <complex>
#include <valarray>

namespace hemiola::detail {

using Numbers = std::valarray<std::complex<double>>;

/// A problem on which every operation of a step can be carried out exactly. The step is H = 1.
class TestProblem {
 public:
  using Map = std::function<Numbers(const Numbers&)>;

  TestProblem() = default;
  TestProblem(const TestProblem&) = delete;
  TestProblem& operator=(const TestProblem&) = delete;
  virtual ~TestProblem() = default;

  virtual Numbers slope(Parts parts, double t, const Numbers& y) const = 0;
  virtual Numbers derivative(Parts parts, double t, const Numbers& y, double dt, const Numbers& dy) const = 0;

  /// v(1), where dv/dx = length f(t + x length, v) + sum_k x^k forcing[k], and v(0) = start.
  virtual Numbers fast_solve(Parts parts, double t, double length, const Numbers& start,
                             const std::vector<Numbers>& forcing) const = 0;

  /// The x of this size with x = map(x), for a map that is made of the calls above.
  virtual Numbers fixed_point(std::size_t size, const Map& map) const = 0;
};

/// All that one step hands to the next.
struct StepState {
  Numbers y;
  std::vector<Numbers> past_slopes;  ///< The latest first.
  std::vector<Numbers> memories;
};

/// How many of each a step reads, besides y.
std::size_t past_slopes_of(const std::vector<SymbolicOperation>& operations);
std::size_t memories_of(const std::vector<SymbolicOperation>& operations);

/// Takes the state from t to t + 1, and returns the step's first estimate of its error, or no numbers.
Numbers take_exact_step(const std::vector<SymbolicOperation>& operations, const TestProblem& problem, double t,
                        StepState& state);

}  // namespace hemiola::detail
