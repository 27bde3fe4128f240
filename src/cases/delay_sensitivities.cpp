#include "cases/delay_sensitivities.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

namespace hemiola::detail {
namespace {

/// The change of ln(k) either way. The differences' own error goes with its square.
constexpr double log_change = 0.02;

/// A difference magnifies the delays' errors by 1 / log_change, which tighter tolerances make up for.
constexpr double tightening = 2 * log_change;

/// A member whose event has occurred, and the term that is scaled in it.
struct Trial {
  std::int64_t member;
  int term;
};

PlanData plan_until_event(PlanData plan) {
  const int states = plan.model.states;
  for (int i = 0; i < states; ++i) {
    plan.tolerances[i] = std::max(tightening * plan.tolerances[i], std::min(plan.tolerances[i], 1e-12));
    plan.tolerances[states + i] *= tightening;
  }
  for (Event& event : plan.events) event.stop = &event == &plan.events.front();
  return plan;
}

/// The slower and then the faster run of each trial, with time enough for its event.
Ensemble scaled_runs(const CompiledModel& model, const EnsembleData& given, const Result& result,
                     const std::vector<Trial>& trials) {
  Ensemble runs(model.traits, 2 * static_cast<std::int64_t>(trials.size()), given.start, given.start);
  for (std::int64_t run = 0; run < runs.size(); ++run) {
    const auto [member, term] = trials[run / 2];
    for (int i = 0; i < given.states; ++i) runs.initial(run, i) = given.initial[member * given.states + i];
    for (int k = 0; k < given.parameters; ++k) {
      runs.parameter(run, k) = given.parameter_values[member * given.parameters + k];
    }
    runs.parameter(run, model.delay->factor) = std::exp(run % 2 == 0 ? -log_change : log_change);
    for (const auto& [parameter, value] : model.delay->terms[term].choice) runs.parameter(run, parameter) = value;
    runs.end(run) = given.start + 2 * (result.event_time(member, 0) - given.start);
  }
  return runs;
}

}  // namespace

DelaySensitivities::DelaySensitivities(const CompiledModel& model, const PlanData& plan, const Backend& backend)
    : model_(model) {
  if (runs_per_member(model) == 0) return;
  kernel_ = make_kernel(model, plan_until_event(plan), backend);
  runs_per_launch_ = std::max(16384, 8 * backend.members_at_once(model));
}

std::int64_t DelaySensitivities::runs_per_member(const CompiledModel& model) {
  return model.delay ? 2 * static_cast<std::int64_t>(model.delay->terms.size()) : 0;
}

void DelaySensitivities::add_to(Chunk& chunk, const Ensemble& ensemble, Monitor& monitor) {
  if (!kernel_) return;
  const auto began = std::chrono::steady_clock::now();
  const int terms = size_of(model_.delay->terms);
  const EnsembleData& given = Access::data(ensemble);
  chunk.delay_sensitivities.assign(given.members * terms, unset);

  std::vector<Trial> trials;
  const auto run_trials = [&] {
    const Result scaled = launch(*kernel_, scaled_runs(model_, given, chunk.result, trials), &monitor);
    std::int64_t run = 0;
    for (const auto [member, term] : trials) {
      const double slower = scaled.event_time(run++, 0) - given.start;
      const double faster = scaled.event_time(run++, 0) - given.start;
      chunk.delay_sensitivities[member * terms + term] = std::log(faster / slower) / (2 * log_change);
    }
    trials.clear();
  };
  for (std::int64_t member = 0; member < given.members && !monitor.is_cancelled; ++member) {
    if (std::isnan(chunk.result.event_time(member, 0))) {
      monitor.count_finished(runs_per_member(model_));
    } else {
      for (int term = 0; term < terms; ++term) trials.push_back({member, term});
    }
    if (2 * static_cast<std::int64_t>(trials.size()) >= runs_per_launch_ || member + 1 == given.members) run_trials();
  }
  chunk.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  if (!monitor.is_cancelled) return;
  // A sensitivity that was cut short looks like that of an event that did not occur.
  for (Report& report : Access::data(chunk.result).reports) report.t = NAN;
}

}  // namespace hemiola::detail
