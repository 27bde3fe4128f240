#pragma once

#include "backends/backends.hpp"
#include "cases/case.hpp"
#include "tune/equal_error.hpp"

namespace hemiola::detail {

/// Some members of a case, with a reference solution against which settings are measured.
class Sample {
 public:
  /// Needs a Runtime. Throws std::runtime_error if no member has a reference solution, or once a monitor has cancelled.
  Sample(const Case& definition, Backend backend, std::int64_t members, Monitor* monitor = nullptr);

  std::int64_t size() const { return ensemble_.size(); }

  /// How far two reference solutions of different tolerances lie apart.
  double uncertainty() const { return uncertainty_; }

  /// The least error that can be measured.
  double least_error() const { return std::max(uncertainty_, 1e-12); }

  /// What to aim at unless the user says: about the error of the case as it stands, if that has succeeded.
  double usual_error(const std::optional<Measurement>& own) const;

  /// Why a smaller one cannot be aimed at, or nothing.
  std::string objection_to(double error) const;

  /// Returns nothing if the members cannot be finished in about `patience` seconds. Throws OptionError.
  std::optional<Measurement> measure(const SolverSettings& settings, double patience) const;

 private:
  Result solve(PlanData plan) const;
  Result reference_at(double rtol) const;

  /// The largest |y - reference| / (|reference| + atol / rtol), over the saved and final states.
  double error_of(const Result& result) const;

  const Case& definition_;
  Backend backend_;
  Monitor* monitor_;
  Ensemble ensemble_;
  Result reference_;
  std::vector<double> floors_;  ///< By member and state.
  double uncertainty_ = 0;
};

/// Up to `count` members, from all over an ensemble.
std::vector<std::int64_t> spread_over(std::int64_t members, std::int64_t count);

/// The same options with all tolerances scaled alike, so that the common rtol is this.
Options with_rtol(Options options, double rtol);

/// Only what defines the problem: the tolerances, limits and events.
Options without_method(const Options& options);

}  // namespace hemiola::detail
