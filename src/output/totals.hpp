#pragma once

#include <hemiola/ensemble.hpp>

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

  /// Adds the next members.
  void add(const Result& result);

  /// The share of lanes that did useful work while the fast part was evaluated.
  double lane_use() const;

  /// The text of `--stats`.
  std::string json(const std::string& backend, int threads) const;
};

}  // namespace hemiola::detail
