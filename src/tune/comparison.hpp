#pragma once

#include "tune/sample.hpp"

namespace hemiola::detail {

/// Settings at the loosest tolerance that reaches the error.
struct RankedMethod {
  SolverSettings settings;
  Crossing crossing;
  std::vector<Measurement> curve = {};  ///< At tolerances around that one, if they were traced.
};

struct Ranking {
  std::vector<RankedMethod> methods;  ///< The fastest at equal error first.
  int given_up = 0;                   ///< Those that were too slow, or did not reach the error.
};

/// A method is given up once it is this many times slower than the best so far.
inline constexpr double comparison_patience = 3;

/// Tries every method that applies to the case.
Ranking compare_methods(const Case& definition, const Sample& sample, double error);

/// Measures the curves of the fastest few.
void trace_curves(Ranking& ranking, const Sample& sample);

}  // namespace hemiola::detail
