#pragma once

#include <hemiola/detail/model/parts.hpp>
#include <hemiola/report.hpp>

#include <cstdint>
#include <vector>

namespace hemiola {
namespace detail {

/// When results are saved: at the listed times, or at `count` evenly spaced times over each member's own span.
struct SaveTimes {
  std::vector<double> listed;
  int count = 0;

  int size() const { return count + static_cast<int>(listed.size()); }
  double evenly_spaced(int k, double start, double end) const {
    return k == count - 1 ? end : start + (end - start) * k / (count - 1);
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
};

struct ResultData {
  int states = 0;
  int saves = 0;
  int events = 0;
  std::vector<double> final;
  std::vector<double> saved_times;
  std::vector<double> saved;
  std::vector<double> event_times;
  std::vector<Report> reports;
  double seconds = 0;
  int lanes = 1;
  std::int64_t fast_capacity = 0;              ///< Fast evaluations in all lanes, busy or idle.
  std::vector<std::int64_t> lone_evaluations;  ///< Of each state's equation by itself, if the method takes any.
};

EnsembleData make_ensemble(std::int64_t members, int states, int parameters, double start, double end);

/// Checks the ensemble against the model's sizes, and returns room for its results, filled with NaN. A member
/// that a cancelled launch leaves unfinished keeps NaN for its time.
ResultData prepare_result(const EnsembleData& ensemble, const ModelTraits& model);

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

}  // namespace detail

/// Independent initial-value problems of one model, in host memory. An index out of range throws std::out_of_range.
class Ensemble {
 public:
  /// Initial values and parameters start as NaN, so a member for which one is forgotten fails.
  template <class Model>
  Ensemble(const Model& model, std::int64_t members, double start, double end)
      : data_(detail::make_ensemble(members, model.states, model.parameters, start, end)) {}

  std::int64_t size() const { return data_.members; }
  double& initial(std::int64_t member, int state);
  double& parameter(std::int64_t member, int index);
  double& end(std::int64_t member);

  /// Also saves the solution at these times, given in the order in which they are reached.
  void save_at(std::vector<double> times);

  /// Also saves the solution at `count` evenly spaced times, from the start to each member's end.
  void save_evenly(int count);

 private:
  friend struct detail::Access;
  detail::EnsembleData data_;
};

/// The solution of an ensemble, in host memory. An index out of range throws std::out_of_range.
class Result {
 public:
  std::int64_t size() const { return static_cast<std::int64_t>(data_.reports.size()); }
  const Report& report(std::int64_t member) const;

  /// The state at the member's end or where an event stopped it, or NaN if the member failed.
  double final(std::int64_t member, int state) const;

  /// The state at `report(member).t`, however the member ended.
  double reached(std::int64_t member, int state) const;

  /// A saved time and the state at it. Both are NaN if the member did not get that far.
  int saves() const { return data_.saves; }
  double saved_time(std::int64_t member, int save) const;
  double saved(std::int64_t member, int save, int state) const;

  /// When one of the model's events first occurred, or NaN if it did not.
  int events() const { return data_.events; }
  double event_time(std::int64_t member, int event) const;

  /// The number of members whose status is a failure.
  std::int64_t failed() const;
  Counters totals() const;

  /// The wall-clock time of the integration.
  double seconds() const { return data_.seconds; }

 private:
  friend struct detail::Access;
  detail::ResultData data_;
};

namespace detail {

/// The same members, with the starting tangents by these inputs after their states. Throws std::invalid_argument.
Ensemble with_tangents(const Ensemble& ensemble, const ModelTraits& model, const std::vector<int>& parameters,
                       const std::vector<int>& initial_values);

}  // namespace detail
}  // namespace hemiola
