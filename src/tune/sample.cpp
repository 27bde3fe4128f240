#include "tune/sample.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace hemiola::detail {
namespace {

constexpr double infinite_error = std::numeric_limits<double>::infinity();

bool has_run_out_of_steps(const Result& result) {
  const std::vector<Report>& reports = Access::data(result).reports;
  return std::any_of(reports.begin(), reports.end(),
                     [](const Report& one) { return one.status == Status::too_many_steps; });
}

}  // namespace

/// The golden ratio spreads them over every axis of a grid, where an even stride might keep to one of its lines.
std::vector<std::int64_t> spread_over(std::int64_t members, std::int64_t count) {
  std::vector<std::int64_t> chosen;
  for (std::int64_t i = 0; i < std::min(count, members); ++i) {
    const double place = std::fmod(0.6180339887498949 * static_cast<double>(i), 1.0) * static_cast<double>(members);
    chosen.push_back(members <= count ? i : static_cast<std::int64_t>(place));
  }
  return chosen;
}

Options with_rtol(Options options, double rtol) {
  const double factor = rtol / options.rtol;
  options.rtol = rtol;
  options.atol *= factor;
  if (options.inner_rtol) options.inner_rtol = std::clamp(factor * *options.inner_rtol, 1e-15, 0.5);
  for (auto& entry : options.rtol_of) entry.second = std::clamp(factor * entry.second, 1e-15, 0.5);
  for (auto& entry : options.atol_of) entry.second *= factor;
  return options;
}

Options without_method(const Options& options) {
  Options plain;
  plain.rtol = options.rtol;
  plain.atol = options.atol;
  plain.rtol_of = options.rtol_of;
  plain.atol_of = options.atol_of;
  plain.max_step = options.max_step;
  plain.max_steps = options.max_steps;
  plain.events = options.events;
  plain.non_negative = options.non_negative;
  return plain;
}

/// Members without a reference solution are left out, so that any failure of a later run counts against its settings.
Sample::Sample(const Case& definition, Backend backend, std::int64_t members, Monitor* monitor)
    : definition_(definition), backend_(std::move(backend)), monitor_(monitor), ensemble_(definition.ensemble({})) {
  const std::vector<std::int64_t> chosen = spread_over(definition.members.size(), members);
  ensemble_ = definition.ensemble(chosen);
  reference_ = reference_at(1e-12);
  if (reference_.failed() > 0) {
    std::vector<std::int64_t> kept;
    for (std::int64_t i = 0; i < size(); ++i) {
      if (!is_failure(reference_.report(i).status)) kept.push_back(chosen[i]);
    }
    if (kept.empty()) {
      throw std::runtime_error(std::string("no member of the sample has a reference solution; the first ends with '") +
                               name(reference_.report(0).status) + "': " + advice(reference_.report(0).status));
    }
    ensemble_ = definition.ensemble(kept);
    reference_ = reference_at(1e-12);
  }

  const PlanData plan = definition.plan();
  const TangentScales scales(definition.model->tangent_layout(), plan);
  for (std::int64_t member = 0; member < size(); ++member) {
    const std::vector<double> atol = scales.atol(Access::data(ensemble_), member);
    for (std::size_t i = 0; i < atol.size(); ++i) floors_.push_back(atol[i] / plan.tolerances[i]);
  }
  uncertainty_ = error_of(reference_at(1e-11));
}

Result Sample::solve(PlanData plan) const {
  plan.native = definition_.solver.native;
  Result result = launch(*make_kernel(*definition_.model, plan, backend_), ensemble_, monitor_);
  if (monitor_ != nullptr && monitor_->is_cancelled) throw std::runtime_error("the tuning was cancelled");
  return result;
}

double Sample::usual_error(const std::optional<Measurement>& own) const {
  const double error = own && std::isfinite(own->error) ? own->error : definition_.solver.options.rtol;
  return std::min(std::max(error, least_error()), 0.01);
}

std::string Sample::objection_to(double error) const {
  if (error >= least_error()) return {};
  return fmt::format("the reference solution is only good to {:.1e}, too little to measure an error of {:.1e}",
                     least_error(), error);
}

Result Sample::reference_at(double rtol) const {
  Options options = with_rtol(without_method(definition_.solver.options), rtol);
  options.method = "rodas5p";
  options.max_steps *= 10;
  return solve(make_plan(options, definition_.model->traits));
}

double Sample::error_of(const Result& result) const {
  const ResultData& data = Access::data(result);
  const ResultData& expected = Access::data(reference_);
  double largest = result.failed() > 0 ? infinite_error : 0;
  for (const auto values : {&ResultData::final, &ResultData::saved}) {
    const std::size_t states = data.states;
    const std::size_t per_member = (data.*values).size() / data.reports.size();
    for (std::size_t k = 0; k < (data.*values).size(); ++k) {
      const double reference = (expected.*values)[k];
      // A time just before an event that stops a member may be saved in only one of two runs.
      const double error = std::abs((data.*values)[k] - reference) /
                           (std::abs(reference) + floors_[k / per_member * states + k % states]);
      if (!std::isnan(error)) largest = std::max(largest, error);
    }
  }
  return largest;
}

/// A run has no clock. So its budget of steps starts small, and grows while there is time left.
std::optional<Measurement> Sample::measure(const SolverSettings& settings, double patience) const {
  constexpr double enough_seconds = 0.002;
  PlanData plan = settings.plan(definition_.model->traits);
  const auto most_steps = static_cast<double>(settings.options.max_steps);
  for (double budget = std::isfinite(patience) ? 16 : most_steps;; budget *= 4) {
    for (StepRules& rules : plan.plan.rules) rules.max_steps = std::min(budget, most_steps);
    const Result result = solve(plan);
    if (has_run_out_of_steps(result)) {
      if (budget >= most_steps || result.seconds() > std::max(patience, enough_seconds)) return std::nullopt;
      continue;
    }
    double seconds = result.seconds();
    for (int repeats = 1; repeats < 5 && repeats * seconds < 10 * enough_seconds; ++repeats) {
      seconds = std::min(seconds, solve(plan).seconds());
    }
    return Measurement{settings.options.rtol, error_of(result), seconds};
  }
}

}  // namespace hemiola::detail
