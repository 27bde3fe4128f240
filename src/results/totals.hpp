#pragma once

#include "cases/case.hpp"

#include <map>
#include <string>

namespace hemiola::detail {

/// Where a run was made.
struct RunEnvironment {
  std::string backend;
  int threads = 1;
  int ranks = 1;
  bool is_native = false;
};

/// What was done for some members, and how they ended.
struct Totals {
  struct Failures {
    std::int64_t count = 0;
    std::int64_t first_member = 0;
    Report first_report;

    template <class Archive>
    void fields(Archive& archive) {
      archive(count, first_member, first_report.t, first_report.step, first_report.worst_state);
    }
  };

  struct Occurrences {
    std::int64_t count = 0;
    double earliest = NAN;
    double latest = NAN;

    void add(const Occurrences& other);

    template <class Archive>
    void fields(Archive& archive) {
      archive(count, earliest, latest);
    }
  };

  double seconds = 0;  ///< Of integration alone, in the mean over the ranks.
  std::int64_t members = 0;
  std::int64_t failed = 0;
  std::map<Status, Failures> failures;
  std::vector<Occurrences> events;
  Counters counters;
  std::int32_t lanes = 1;
  std::int64_t fast_capacity = 0;
  std::vector<std::int64_t> evaluations_by_component;  ///< Of each state's equation by itself, if the method takes any.

  Totals() = default;

  /// Of a result that holds the members from `first` on.
  explicit Totals(const Result& result, std::int64_t first = 0);

  /// Takes in the members that follow.
  void append(const Totals& next);

  /// The share of lanes that did useful work while the fast part was evaluated.
  double lane_use() const;

  std::int64_t all_evaluations_by_component() const;

  /// Of one equation each, under a method that takes no notice of a split.
  std::int64_t component_evaluations(int states) const {
    return counters.slow_evaluations * states + all_evaluations_by_component();
  }

  /// The text of `--stats`.
  std::string json(const Case& definition, const RunEnvironment& environment,
                   std::optional<double> verified_error = {}) const;

  template <class Archive>
  void fields(Archive& archive) {
    archive(seconds, members, failed, failures, events, lanes, fast_capacity, evaluations_by_component);
    for (const auto& [name, counter] : named_counters) archive(counters.*counter);
  }

  /// As results name them. Checkpoints store them in this order.
  static constexpr std::pair<const char*, std::int64_t Counters::*> named_counters[] = {
      {"steps", &Counters::steps},
      {"rejected", &Counters::rejected},
      {"inner_steps", &Counters::inner_steps},
      {"slow_evaluations", &Counters::slow_evaluations},
      {"fast_evaluations", &Counters::fast_evaluations},
      {"jacobians", &Counters::jacobians},
      {"factorizations", &Counters::factorizations}};
};

}  // namespace hemiola::detail
