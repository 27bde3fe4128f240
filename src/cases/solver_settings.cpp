#include "cases/solver_settings.hpp"

#include <cmath>

namespace hemiola::detail {
namespace {

/// The norm is a mean over all states, so the tolerances of the others shrink to what gives the mean over them alone.
void leave_out_of_norm(const std::vector<int>& left_out, PlanData& data) {
  constexpr double boundless = 1e100;
  const int states = data.model.states;
  if (static_cast<int>(left_out.size()) == states) return;
  const double factor = std::sqrt(1 - static_cast<double>(left_out.size()) / states);
  for (double& tolerance : data.tolerances) tolerance *= factor;
  for (const int state : left_out) data.tolerances[states + state] = boundless;
}

}  // namespace

PlanData SolverSettings::plan(const ModelTraits& model) const {
  PlanData data = make_plan(options, model);
  leave_out_of_norm(uncontrolled, data);
  if (partitions) partition_automatically(data, options);
  if (is_single) use_single_precision(data, options);
  if (slow_on_host) put_slow_on_host(data, options);
  return data;
}

}  // namespace hemiola::detail
