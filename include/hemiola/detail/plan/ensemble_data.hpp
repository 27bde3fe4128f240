#pragma once

#include <hemiola/detail/plan/occurrence.hpp>
#include <hemiola/detail/plan/parts.hpp>
#include <hemiola/report.hpp>

#include <cstdint>
#include <utility>
#include <vector>

namespace hemiola {
class Ensemble;
}  // namespace hemiola

namespace hemiola::detail {

/// When results are saved: at the listed times, or at `count` evenly spaced times over each member's own span.
struct SaveTimes {
  std::vector<double> listed;
  int count = 0;

  int size() const { return count + static_cast<int>(listed.size()); }
  double evenly_spaced(int k, double start, double end) const {
    return k == count - 1 ? end : k == 0 ? start : start + (end - start) * k / (count - 1);
  }
};

/// The inputs of an ensemble. Each array holds one member after another.
struct EnsembleData {
  std::int64_t members = 0;
  int states = 0;
  int parameters = 0;
  double start = 0;
  std::vector<double> ends;
  std::vector<double> initial;
  std::vector<double> parameter_values;
  SaveTimes saves;
  int room_for_occurrences = 0;  ///< For each member. Without any, only the first occurrence of each event is sought.
};

struct ResultData {
  int states = 0;
  int saves = 0;
  int events = 0;
  std::vector<double> final;
  std::vector<double> saved_times;
  std::vector<double> saved;
  std::vector<double> event_times;
  std::vector<double> occurrences;              ///< Each member's rows, in the order in which they were found.
  std::vector<std::int64_t> occurrence_counts;  ///< They include those for which there was no room.
  std::vector<Report> reports;
  double seconds = 0;
  int lanes = 1;
  std::int64_t fast_capacity = 0;                      ///< Fast evaluations in all lanes, busy or idle.
  std::vector<std::int64_t> evaluations_by_component;  ///< Of each state's equation by itself, if the method takes any.
};

EnsembleData make_ensemble(std::int64_t members, int states, int parameters, double start, double end);

/// Checks the ensemble against the model's sizes, and returns room for its results, filled with NaN. A member
/// that a cancelled launch leaves unfinished keeps NaN for its time.
ResultData prepare_result(const EnsembleData& ensemble, const ModelTraits& model);

/// The same members, with the starting tangents by these inputs after their states, and a seed of 1 for each
/// parameter after their parameters. Throws std::invalid_argument.
Ensemble with_tangents(const Ensemble& ensemble, const ModelTraits& model, const std::vector<int>& parameters,
                       const std::vector<int>& initial_values);

/// The library's own way to the data behind its public classes.
struct Access {
  template <class Owner>
  static auto& data(Owner& owner) {
    return owner.data_;
  }

  template <class Owner, class Data>
  static Owner wrap(Data data) {
    return Owner(std::move(data));
  }
};

}  // namespace hemiola::detail
