#pragma once

#include <hemiola/detail/plan/ensemble_data.hpp>
#include <hemiola/report.hpp>

#include <cstdint>
#include <vector>

namespace hemiola {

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

}  // namespace hemiola
