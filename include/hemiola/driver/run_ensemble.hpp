#pragma once

#include <hemiola/driver/ensemble_worker.hpp>
#include <hemiola/driver/families.hpp>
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

/// Integrates an ensemble by one family of methods. The program compiles each family in a file of its own.
/// Host threads count their members in `finished`, for a progress bar.
template <class FamilyType, class Real, class ExecutionSpace, class Model>
void run_family(const ExecutionSpace& space, const Model& model, const Job& job, std::int64_t* finished = nullptr) {
  using Worker = EnsembleWorker<FamilyType, Model, Real>;
  std::vector<std::int64_t> fast_capacity = {0};
  Mirror<ExecutionSpace> mirror(space, mirrors_separately<Real>);
  const Worker worker{job.plan.placed(mirror),
                      model,
                      {job.ensemble, job.result, mirror},
                      mirror.output(fast_capacity),
                      runs_on_host<ExecutionSpace> ? finished : nullptr};

  Arena measure;
  const typename Worker::EnsembleDriver measured(worker.plan, model, worker.members, measure);
  launch<Real>(space, job.ensemble.members, measure.bytes(), worker);

  mirror.download();
  job.result.lanes = lanes<Real>;
  job.result.fast_capacity = fast_capacity[0];
}

/// Prepares a result, and fills it by `runner(SomeFamily{}, job)`.
template <class Runner>
Result run_job(const Ensemble& ensemble, const PlanData& plan, const Runner& runner) {
  Result result;
  ResultData& data = Access::data(result);
  data = prepare_result(Access::data(ensemble), plan.model);
  if (ensemble.size() == 0) return result;

  const auto began = std::chrono::steady_clock::now();
  visit_family(plan.plan.family, [&](auto family) { runner(family, Job{plan, Access::data(ensemble), data}); });
  data.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  return result;
}

/// Integrates an ensemble with a member per lane if Real is Pack, or a member per thread if it is double.
template <class Real, class ExecutionSpace, class Model>
Result run_ensemble(const ExecutionSpace& space, const Model& model, const Ensemble& ensemble, const PlanData& plan) {
  return run_job(ensemble, plan,
                 [&](auto family, const Job& job) { run_family<decltype(family), Real>(space, model, job); });
}

/// The number type that suits an execution space.
template <class ExecutionSpace>
using RealFor = std::conditional_t<runs_on_host<ExecutionSpace>, Pack, double>;

}  // namespace hemiola::detail
