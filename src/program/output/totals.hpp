#pragma once

#include "cases/case.hpp"

#include <map>
#include <string>

namespace hemiola::detail {

/// What a run has done so far, over all its batches.
struct Totals {
  struct Failures {
    std::int64_t count = 0;
    std::int64_t first_member = 0;
    Report first_report;
  };

  std::int64_t members = 0;
  std::int64_t failed = 0;
  std::map<Status, Failures> failures;
  std::vector<std::int64_t> occurrences;  ///< In how many members each event occurred.
  Counters counters;
  double seconds = 0;
  int lanes = 1;
  std::int64_t fast_capacity = 0;
  std::vector<std::int64_t> lone_evaluations;  ///< Of each state's equation by itself, if the method takes any.

  /// Adds the next members.
  void add(const Result& result);

  /// The share of lanes that did useful work while the fast part was evaluated.
  double lane_use() const;

  std::int64_t all_lone_evaluations() const;

  /// Of one equation each, under a method that takes no notice of a split.
  std::int64_t component_evaluations(int states) const {
    return counters.slow_evaluations * states + all_lone_evaluations();
  }

  /// The text of `--stats`.
  std::string json(const Case& definition, const std::string& backend, int threads) const;
};

}  // namespace hemiola::detail
