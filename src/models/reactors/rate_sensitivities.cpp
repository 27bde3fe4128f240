#include "models/reactors/rate_sensitivities.hpp"

#include "models/reactors/reactor_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

/// The change of ln(k) either way. The differences' own error goes with its square.
constexpr double log_change = 0.02;

/// A difference magnifies the delays' errors by 1 / log_change, which tighter tolerances make up for.
constexpr double tightening = 2 * log_change;

/// A reactor that has ignited, and the reaction that is scaled in it.
struct Trial {
  std::int64_t member;
  int reaction;
};

PlanData plan_until_ignition(PlanData plan) {
  const int states = plan.model.states;
  for (int i = 0; i < states; ++i) {
    plan.tolerances[i] = std::max(tightening * plan.tolerances[i], std::min(plan.tolerances[i], 1e-12));
    plan.tolerances[states + i] *= tightening;
  }
  for (Event& event : plan.events) event.stop = &event == &plan.events.front();
  return plan;
}

/// The slower and then the faster run of each trial, with time enough to ignite.
Ensemble scaled_runs(const ReactorModel& model, const EnsembleData& given, const Result& result,
                     const std::vector<Trial>& trials) {
  Ensemble runs(model.traits(), 2 * static_cast<std::int64_t>(trials.size()), given.start, given.start);
  for (std::int64_t run = 0; run < runs.size(); ++run) {
    const auto [member, reaction] = trials[run / 2];
    for (int i = 0; i < given.states; ++i) runs.initial(run, i) = given.initial[member * given.states + i];
    for (int k = 0; k < given.parameters; ++k) {
      runs.parameter(run, k) = given.parameter_values[member * given.parameters + k];
    }
    model.scale_reaction(runs, run, reaction, std::exp(run % 2 == 0 ? -log_change : log_change));
    runs.end(run) = given.start + 2 * (result.event_time(member, 0) - given.start);
  }
  return runs;
}

}  // namespace

RateSensitivities::RateSensitivities(const Case& definition) : definition_(definition) {
  const auto* model = dynamic_cast<const ReactorModel*>(definition.model.get());
  if (model == nullptr || definition.sensitivities.empty()) return;
  for (const Reaction& reaction : model->mechanism().reactions) {
    columns_.push_back(fmt::format("S_{}: {}", columns_.size() + 1, model->mechanism().equation_of(reaction)));
  }
}

std::vector<double> RateSensitivities::of(const Launch& launch, const Result& result) const {
  const auto reactions = static_cast<int>(columns_.size());
  std::vector<double> values(result.size() * reactions, unset);
  if (values.empty()) return values;
  const auto& model = dynamic_cast<const ReactorModel&>(*definition_.model);
  const EnsembleData& given = Access::data(launch.ensemble);
  const PlanData plan = plan_until_ignition(launch.plan);
  const std::int64_t runs_per_launch = std::max(16384, 8 * model.members_at_once(launch.backend));

  std::vector<Trial> trials;
  const auto run_trials = [&] {
    const Ensemble runs = scaled_runs(model, given, result, trials);
    const Result scaled = model.solve({launch.backend, runs, plan, launch.monitor, launch.slow_on_host});
    std::int64_t run = 0;
    for (const auto [member, reaction] : trials) {
      const double slower = scaled.event_time(run++, 0) - given.start;
      const double faster = scaled.event_time(run++, 0) - given.start;
      values[member * reactions + reaction] = std::log(faster / slower) / (2 * log_change);
    }
    trials.clear();
  };
  const auto is_wanted = [&] { return launch.monitor == nullptr || !launch.monitor->is_cancelled; };
  for (std::int64_t member = 0; member < result.size() && is_wanted(); ++member) {
    if (!std::isnan(result.event_time(member, 0))) {
      for (int reaction = 0; reaction < reactions; ++reaction) trials.push_back({member, reaction});
    } else if (launch.monitor != nullptr) {
      launch.monitor->count_finished(runs_per_member() - 1);
    }
    if (2 * static_cast<std::int64_t>(trials.size()) >= runs_per_launch || member + 1 == result.size()) run_trials();
  }
  return values;
}

}  // namespace hemiola::detail
