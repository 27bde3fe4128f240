#pragma once

#include <hemiola/detail/driver/ensemble_worker.hpp>
#include <hemiola/detail/driver/families.hpp>
#include <hemiola/kernels/mirror.hpp>

#include <chrono>

namespace hemiola::detail {

/// Whether results travel as they must for a GPU. The thread shape does so on the host too, which tests the copies.
template <class Real>
inline constexpr bool mirrors_separately = lanes<Real> == 1;

/// Everything that one launch reads and writes.
struct Job {
  const PlanData& plan;
  const EnsembleData& ensemble;
  ResultData& result;
};

/// Integrates an ensemble by one family of methods.
template <class FamilyType, class Real, class ExecutionSpace, class Model>
void run_family(const ExecutionSpace& space, const Model& model, const Job& job, Monitor* monitor = nullptr) {
  if constexpr (std::is_same_v<FamilyType, ExplicitRkFamily> && lanes<Real> == 1 && local_sizes<Model>.states != 0) {
    // A GPU has the registers to hold all of a small member. These are the stages of bs3, and of dp5 and tsit5.
    const ExplicitRkTable& table = job.plan.plan.explicit_rk;
    if (is_unrollable(table, 4)) return run_family<UnrolledRkFamily<4>, Real>(space, model, job, monitor);
    if (is_unrollable(table, 7)) return run_family<UnrolledRkFamily<7>, Real>(space, model, job, monitor);
  }
  using Worker = EnsembleWorker<FamilyType, Model, Real>;
  std::vector<std::int64_t> fast_capacity = {0};
  Mirror<ExecutionSpace> mirror(space, mirrors_separately<Real>);
  const Worker worker{
      job.plan.placed(mirror), model, {job.ensemble, job.result, mirror, monitor}, mirror.output(fast_capacity)};

  Arena measure;
  const typename Worker::EnsembleDriver measured(worker.plan, model, typename Worker::Space(model.states),
                                                 worker.members, measure);
  const Launcher<Real, ExecutionSpace> launcher(space, job.ensemble.members, measure.bytes());
  launcher.run("hemiola::ensemble", worker);

  mirror.download();
  job.result.lanes = lanes<Real>;
  job.result.fast_capacity = fast_capacity[0];
}

/// The same with a team for each member.
template <class FamilyType, class ExecutionSpace, class Model>
void run_family_in_teams(const ExecutionSpace& space, const Model& model, const Job& job, int team_size,
                         Monitor* monitor = nullptr) {
  using Worker = TeamWorker<FamilyType, Model, ExecutionSpace>;
  Mirror<ExecutionSpace> mirror(space, true);
  const Worker worker{job.plan.placed(mirror), model, {job.ensemble, job.result, mirror, monitor}};

  Arena shared;
  Arena own;
  const typename Worker::Space all_states(model.states, {nullptr, shared});
  const typename Worker::EnsembleDriver measured(worker.plan, model, all_states, worker.members, own);
  launch_teams(space, job.ensemble.members, team_size, {shared.bytes(), own.bytes()}, worker);

  mirror.download();
  for (const Report& report : job.result.reports) job.result.fast_capacity += report.counters.fast_evaluations;
}

/// Gives a member a lane or a thread, as Real says, but a large one on a GPU a team.
template <class FamilyType, class Real, class ExecutionSpace, class Model>
void run_family_by_size(const ExecutionSpace& space, const Model& model, const Job& job, Monitor* monitor = nullptr) {
  if constexpr (!runs_on_host<ExecutionSpace> && suits_teams<Model>) {
    if (model.states > largest_for_one_thread) {
      return run_family_in_teams<FamilyType>(space, model, job, largest_for_one_thread, monitor);
    }
  }
  run_family<FamilyType, Real>(space, model, job, monitor);
}

/// Prepares a result, and fills it by `runner(job)`.
template <class Runner>
Result run_job(const Ensemble& ensemble, const PlanData& plan, const Runner& runner) {
  const Phase phase("hemiola::solve");
  Result result;
  ResultData& data = Access::data(result);
  data = prepare_result(Access::data(ensemble), plan.model);
  if (ensemble.size() == 0) return result;

  const auto began = std::chrono::steady_clock::now();
  runner(Job{plan, Access::data(ensemble), data});
  data.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  return result;
}

/// The same by `runner(SomeFamily{}, job)`.
template <class Runner>
Result run_job_by_family(const Ensemble& ensemble, const PlanData& plan, const Runner& runner) {
  return run_job(ensemble, plan,
                 [&](const Job& job) { visit_family(plan.plan.family, [&](auto family) { runner(family, job); }); });
}

/// Real is SinglePack or Single, and the plan has been through `use_single_precision`.
template <class Real, class ExecutionSpace, class Model>
Result run_in_single(const ExecutionSpace& space, const Model& model, const Ensemble& ensemble, const PlanData& plan,
                     Monitor* monitor = nullptr) {
  for (const double end : Access::data(ensemble).ends) check_span_in_single(Access::data(ensemble).start, end);
  return run_job(ensemble, plan,
                 [&](const Job& job) { run_family<ExplicitRkFamily, Real>(space, model, job, monitor); });
}

/// Integrates an ensemble with a member per lane if Real is Pack, or a member per thread or team if it is double.
template <class Real, class ExecutionSpace, class Model>
Result run_ensemble(const ExecutionSpace& space, const Model& model, const Ensemble& ensemble, const PlanData& plan) {
  return run_job_by_family(ensemble, plan, [&](auto family, const Job& job) {
    run_family_by_size<decltype(family), Real>(space, model, job);
  });
}

}  // namespace hemiola::detail
