#pragma once

#include "program/tuning/sample.hpp"

namespace hemiola::detail {

/// Settings at the loosest tolerance that reaches the error.
struct Finisher {
  SolverSettings settings;
  Crossing crossing;
  std::vector<Measurement> curve = {};  ///< At tolerances around that one, if they were traced.
};

struct Standings {
  std::vector<Finisher> finishers;  ///< The fastest at equal error first.
  int given_up = 0;                 ///< Those that were too slow, or did not reach the error.
};

/// A contestant is given up once it is this many times slower than the best so far.
inline constexpr double contest_patience = 3;

/// Tries every method that applies to the case.
Standings hold_contest(const Case& definition, const Sample& sample, double error);

/// Measures the curves of the fastest few.
void trace_curves(Standings& standings, const Sample& sample);

}  // namespace hemiola::detail
