#include <hemiola/ensemble.hpp>

#include "ensemble/saved_times.hpp"
#include "support/insist.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <string>

namespace hemiola {

using detail::insist;

namespace {

constexpr double unset = std::numeric_limits<double>::quiet_NaN();

std::size_t checked(const char* what, std::int64_t index, std::int64_t count) {
  if (index < 0 || index >= count) {
    throw std::out_of_range(std::string("hemiola: there is no ") + what + " " + std::to_string(index) + " among " +
                            std::to_string(count));
  }
  return static_cast<std::size_t>(index);
}

void check_fit(const detail::EnsembleData& ensemble, const detail::ModelTraits& model) {
  insist(ensemble.states == model.states && ensemble.parameters == model.parameters,
         "the ensemble was made for a model with other numbers of states or parameters");
}

void check_inputs(const std::string& what, const std::vector<int>& indices, int count) {
  for (const int index : indices) {
    const std::string subject = "sensitivities are asked by " + what + " " + std::to_string(index);
    insist(index >= 0 && index < count, subject + ", but the model has " + std::to_string(count));
    insist(std::count(indices.begin(), indices.end(), index) == 1, subject + " twice");
  }
}

/// Writes one member's saved times. Those beyond its end stay NaN.
void schedule_saves(const detail::EnsembleData& ensemble, std::int64_t member, double* times) {
  const double start = ensemble.start;
  const double end = ensemble.ends[member];
  if (std::isinf(end) && ensemble.saves.count > 2) insist(false, "times cannot be evenly spaced up to an infinite end");
  for (int k = 0; k < ensemble.saves.count; ++k) times[k] = ensemble.saves.evenly_spaced(k, start, end);

  for (const double listed : ensemble.saves.listed) {
    const double t = detail::within_span(listed, start, end, ensemble.saves.listed.back());
    if ((t < start && start < end) || (t > start && start > end)) {
      insist(false, "a saved time lies before the start, as member " + std::to_string(member) + " runs");
    }
    if (std::abs(t - start) <= std::abs(end - start)) *times++ = t;
  }
}

}  // namespace

namespace detail {

EnsembleData make_ensemble(std::int64_t members, int states, int parameters, double start, double end) {
  insist(members >= 0, "the number of members cannot be negative");
  insist(states > 0 && parameters >= 0, "a model needs at least one state, and 0 or more parameters");
  insist(std::isfinite(start), "the start time must be finite");
  const auto size = static_cast<std::size_t>(members);
  return {members,
          states,
          parameters,
          start,
          std::vector(size, end),
          std::vector(size * states, unset),
          std::vector(size * parameters, unset),
          {}};
}

ResultData prepare_result(const EnsembleData& ensemble, const ModelTraits& model) {
  const int states = model.states;
  check_fit(ensemble, model);
  const auto size = static_cast<std::size_t>(ensemble.members);
  ResultData result;
  result.states = states;
  result.events = model.events;
  result.saves = ensemble.saves.size();
  result.final.assign(size * states, unset);
  result.saved_times.assign(size * result.saves, unset);
  result.saved.assign(size * result.saves * states, unset);
  result.event_times.assign(size * model.events, unset);
  if (ensemble.room_for_occurrences > 0) {
    result.occurrences.assign(size * ensemble.room_for_occurrences * (Occurrence::first_state + states), unset);
    result.occurrence_counts.assign(size, 0);
  }
  result.reports.assign(size, {Status::ok, unset, 0, -1, {}});
  for (std::int64_t member = 0; member < ensemble.members; ++member) {
    schedule_saves(ensemble, member, result.saved_times.data() + member * result.saves);
  }
  return result;
}

Ensemble with_tangents(const Ensemble& ensemble, const ModelTraits& model, const std::vector<int>& parameters,
                       const std::vector<int>& initial_values) {
  const EnsembleData& given = Access::data(ensemble);
  check_fit(given, model);
  check_inputs("parameter", parameters, model.parameters);
  check_inputs("initial value", initial_values, model.states);

  const int n = model.states;
  Ensemble extended = ensemble;
  EnsembleData& data = Access::data(extended);
  data.states = n * static_cast<int>(1 + parameters.size() + initial_values.size());
  data.initial.assign(given.members * data.states, 0);
  data.parameters += static_cast<int>(parameters.size());
  data.parameter_values.assign(given.members * data.parameters, 1);
  for (std::int64_t member = 0; member < given.members; ++member) {
    std::copy_n(given.parameter_values.data() + member * given.parameters, given.parameters,
                data.parameter_values.data() + member * data.parameters);
    for (int i = 0; i < n; ++i) extended.initial(member, i) = given.initial[member * n + i];
    auto tangent = static_cast<int>(parameters.size());
    for (const int i : initial_values) extended.initial(member, ++tangent * n + i) = 1;
  }
  return extended;
}

}  // namespace detail

double& Ensemble::initial(std::int64_t member, int state) {
  return data_.initial[checked("member", member, size()) * data_.states + checked("state", state, data_.states)];
}

double& Ensemble::parameter(std::int64_t member, int index) {
  const std::size_t first = checked("member", member, size()) * data_.parameters;
  return data_.parameter_values[first + checked("parameter", index, data_.parameters)];
}

double& Ensemble::end(std::int64_t member) { return data_.ends[checked("member", member, size())]; }

void Ensemble::save_at(std::vector<double> times) {
  const auto finite = [](double t) { return std::isfinite(t); };
  const auto nearer = [this](double a, double b) { return std::abs(a - data_.start) < std::abs(b - data_.start); };
  insist(std::all_of(times.begin(), times.end(), finite), "saved times must be finite");
  insist(std::is_sorted(times.begin(), times.end(), nearer), "saved times must be in the order they are reached");
  data_.saves = {std::move(times), 0};
}

void Ensemble::save_evenly(int count) {
  insist(count >= 2, "evenly spaced times include the start and the end, so their count must be at least 2");
  data_.saves = {{}, count};
}

const Report& Result::report(std::int64_t member) const { return data_.reports[checked("member", member, size())]; }

double Result::reached(std::int64_t member, int state) const {
  return data_.final[checked("member", member, size()) * data_.states + checked("state", state, data_.states)];
}

double Result::final(std::int64_t member, int state) const {
  const double value = reached(member, state);
  return is_failure(report(member).status) ? unset : value;
}

double Result::saved(std::int64_t member, int save, int state) const {
  const std::size_t row = checked("member", member, size()) * saves() + checked("saved time", save, saves());
  return data_.saved[row * data_.states + checked("state", state, data_.states)];
}

double Result::saved_time(std::int64_t member, int save) const {
  return std::isnan(saved(member, save, 0)) ? unset : data_.saved_times[member * saves() + save];
}

double Result::event_time(std::int64_t member, int event) const {
  return data_.event_times[checked("member", member, size()) * events() + checked("event", event, events())];
}

std::int64_t Result::failed() const {
  return std::count_if(data_.reports.begin(), data_.reports.end(),
                       [](const Report& report) { return is_failure(report.status); });
}

Counters Result::totals() const {
  Counters sum;
  for (const Report& report : data_.reports) sum += report.counters;
  return sum;
}

}  // namespace hemiola
