#include <hemiola/detail/driver/scaled_kernel.hpp>

#include <cmath>

namespace hemiola::detail {

/// The base class needs the inner kernel, which therefore comes first.
struct ScaledKernel::Scaled {
  Scaled(PlanData plan, TangentLayout layout, const Make& make) : scales(std::move(layout), plan) {
    plan.tolerances = scales.tolerances();
    kernel = make(plan);
  }

  TangentScales scales;
  std::unique_ptr<Kernel> kernel;
};

ScaledKernel::ScaledKernel(const PlanData& plan, TangentLayout layout, const Make& make)
    : ScaledKernel(plan, Scaled(plan, std::move(layout), make)) {}

ScaledKernel::ScaledKernel(const PlanData& plan, Scaled scaled)
    : Kernel(plan, scaled.kernel->memory()), scales_(std::move(scaled.scales)), inner_(std::move(scaled.kernel)) {}

void ScaledKernel::run(const EnsembleData& ensemble, ResultData& result, Monitor* monitor) {
  const auto for_each_direction = [&](const auto& visit) {
    const std::vector<TangentLayout::Direction>& directions = scales_.layout().directions;
    for (std::int64_t member = 0; member < ensemble.members; ++member) {
      for (std::size_t j = 0; j < directions.size(); ++j) visit(member, directions[j], scales_.of(j, ensemble, member));
    }
  };

  EnsembleData scaled = ensemble;
  for_each_direction([&](std::int64_t member, const TangentLayout::Direction& direction, double scale) {
    for (const int tangent : direction.tangents) scaled.initial[member * scaled.states + tangent] *= scale;
    for (const int seed : direction.seeds) scaled.parameter_values[member * scaled.parameters + seed] *= scale;
  });

  inner_->run(scaled, result, monitor);

  for_each_direction([&](std::int64_t member, const TangentLayout::Direction& direction, double scale) {
    Report& report = result.reports[member];
    const auto unscale = [&](double* row) {
      for (const int tangent : direction.tangents) {
        row[tangent] /= scale;
        if (!std::isinf(row[tangent]) || is_failure(report.status)) continue;
        report.status = Status::not_finite;
        report.worst_state = tangent;
      }
    };
    unscale(&result.final[member * result.states]);
    for (int save = 0; save < result.saves; ++save)
      unscale(&result.saved[(member * result.saves + save) * result.states]);
  });
}

}  // namespace hemiola::detail
