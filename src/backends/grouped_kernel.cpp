#include "backends/grouped_kernel.hpp"

#include "support/size_of.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

/// The group whose report is the member's: one that was cancelled, or else the first to fail, or else the first.
int leading_group(const Report* reports, int groups, double start) {
  const auto rank = [start](const Report& report) {
    return std::isnan(report.t) ? -1 : is_failure(report.status) ? std::abs(report.t - start) : HUGE_VAL;
  };
  const auto is_earlier = [&](const Report& a, const Report& b) { return rank(a) < rank(b); };
  return static_cast<int>(std::min_element(reports, reports + groups, is_earlier) - reports);
}

/// They are those of one run, and lack the other groups' tangents.
void gather_occurrences(const ResultData& runs, std::int64_t run, const std::vector<int>& position, ResultData& result,
                        std::int64_t member) {
  const std::int64_t width = Occurrence::first_state + runs.states;
  const auto room = static_cast<std::int64_t>(runs.occurrences.size() / runs.reports.size()) / width;
  result.occurrence_counts[member] = runs.occurrence_counts[run];
  for (std::int64_t k = 0; k < std::min(room, runs.occurrence_counts[run]); ++k) {
    const double* from = &runs.occurrences[(run * room + k) * width];
    double* to = &result.occurrences[(member * room + k) * (Occurrence::first_state + result.states)];
    std::copy_n(from, int{Occurrence::first_state}, to);
    for (std::size_t i = 0; i < position.size(); ++i) {
      if (position[i] >= 0) to[Occurrence::first_state + position[i]] = from[Occurrence::first_state + i];
    }
  }
}

}  // namespace

std::optional<PlanData> plan_of_groups(const PlanData& plan, const TangentGroups& groups) {
  const std::vector<int>& first = groups.groups.front().position;
  PlanData own = plan;
  own.model.states = size_of(first);
  own.model.parameters = groups.parameters;
  own.tolerances.clear();
  for (const int offset : {0, plan.model.states}) {
    for (std::size_t i = 0; i < first.size(); ++i) {
      const double tolerance = own.tolerances.emplace_back(plan.tolerances[offset + first[i]]);
      for (const TangentGroups::Group& group : groups.groups) {
        if (group.position[i] >= 0 && plan.tolerances[offset + group.position[i]] != tolerance) return std::nullopt;
      }
    }
  }
  own.signs.clear();
  if (!plan.signs.empty()) {
    for (const int position : first) own.signs.push_back(plan.signs[position]);
  }
  return own;
}

GroupedKernel::GroupedKernel(PlanData plan, TangentGroups groups, std::unique_ptr<Kernel> inner)
    : Kernel(std::move(plan), inner->memory()), groups_(std::move(groups)), inner_(std::move(inner)) {}

/// It takes the members in batches, so that their copies add little to the memory of a large ensemble.
void GroupedKernel::run(const EnsembleData& ensemble, ResultData& result, Monitor* monitor) {
  constexpr std::int64_t batch = 1024;
  for (std::int64_t first = 0; first < ensemble.members; first += batch) {
    if (monitor != nullptr && monitor->is_cancelled) return;
    const std::int64_t count = std::min(batch, ensemble.members - first);
    const EnsembleData runs = dealt(ensemble, first, count);
    ResultData of_runs = prepare_result(runs, inner_->plan().model);
    inner_->run(runs, of_runs, monitor);
    for (std::int64_t m = 0; m < count; ++m) {
      const std::int64_t first_run = m * runs_per_member();
      gather(of_runs, first_run, leading_group(&of_runs.reports[first_run], runs_per_member(), runs.start), result,
             first + m);
    }
    result.lanes = of_runs.lanes;
    result.fast_capacity += of_runs.fast_capacity / runs_per_member();
  }
}

EnsembleData GroupedKernel::dealt(const EnsembleData& ensemble, std::int64_t first, std::int64_t count) const {
  const ModelTraits& model = inner_->plan().model;
  EnsembleData runs{
      count * runs_per_member(),    model.states, model.parameters, ensemble.start, {}, {}, {}, ensemble.saves,
      ensemble.room_for_occurrences};
  for (std::int64_t member = first; member < first + count; ++member) {
    const double* initial = ensemble.initial.data() + member * ensemble.states;
    const double* given = ensemble.parameter_values.data() + member * ensemble.parameters;
    for (const TangentGroups::Group& group : groups_.groups) {
      runs.ends.push_back(ensemble.ends[member]);
      for (const int position : group.position) runs.initial.push_back(position < 0 ? 0 : initial[position]);
      runs.parameter_values.resize(runs.parameter_values.size() + model.parameters);
      double* parameters = runs.parameter_values.data() + runs.parameter_values.size() - model.parameters;
      std::copy_n(given, ensemble.parameters, parameters);
      for (const auto& [target, source] : group.seeds) parameters[target] = given[source];
    }
  }
  return runs;
}

/// What a group has for a time that the leading one has not reached stays NaN.
void GroupedKernel::gather(const ResultData& runs, std::int64_t first_run, int leader, ResultData& result,
                           std::int64_t member) const {
  const std::int64_t lead = first_run + leader;
  Report& report = result.reports[member] = runs.reports[lead];
  if (report.worst_state >= 0) report.worst_state = std::max(groups_.groups[leader].position[report.worst_state], 0);
  std::copy_n(runs.event_times.data() + lead * runs.events, runs.events,
              result.event_times.data() + member * runs.events);

  if (!runs.occurrence_counts.empty()) gather_occurrences(runs, lead, groups_.groups[leader].position, result, member);

  for (int g = 0; g < runs_per_member(); ++g) {
    const std::int64_t run = first_run + g;
    const std::vector<int>& position = groups_.groups[g].position;
    const auto copy_row = [&](const double* from, double* to) {
      for (std::size_t i = 0; i < position.size(); ++i) {
        if (position[i] >= 0 && (g == leader || groups_.is_tangent[i])) to[position[i]] = from[i];
      }
    };
    if (g == leader || (!std::isnan(report.t) && !is_failure(report.status))) {
      copy_row(&runs.final[run * runs.states], &result.final[member * result.states]);
    }
    for (int save = 0; save < runs.saves && !std::isnan(runs.saved[(lead * runs.saves + save) * runs.states]); ++save) {
      copy_row(&runs.saved[(run * runs.saves + save) * runs.states],
               &result.saved[(member * runs.saves + save) * result.states]);
    }
  }
}

}  // namespace hemiola::detail
