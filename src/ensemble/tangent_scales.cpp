#include <hemiola/detail/plan/tangent_scales.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace hemiola::detail {

TangentLayout tangents_in_blocks(const ModelTraits& model, const std::vector<int>& parameters,
                                 const std::vector<int>& initial_values) {
  int blocks = 0;
  const auto next_block = [&] {
    std::vector<int> states(model.states);
    std::iota(states.begin(), states.end(), blocks++ * model.states);
    return states;
  };
  TangentLayout layout{next_block(), {}};
  int seed = model.parameters;
  for (const int parameter : parameters) layout.directions.push_back({next_block(), {seed++}, parameter, -1});
  for (const int state : initial_values) layout.directions.push_back({next_block(), {}, -1, state});
  return layout;
}

TangentScales::TangentScales(TangentLayout layout, const PlanData& plan)
    : layout_(std::move(layout)), tolerances_(plan.tolerances) {
  double* const atol = tolerances_.data() + plan.model.states;
  const auto is_named = [&](int state) {
    return std::binary_search(plan.states_with_own_atol.begin(), plan.states_with_own_atol.end(), state);
  };
  for (const TangentLayout::Direction& direction : layout_.directions) {
    // A list of tolerances names every sensitivity, if only to repeat its state's.
    const bool is_scaled =
        std::equal(direction.tangents.begin(), direction.tangents.end(), layout_.states.begin(),
                   [&](int tangent, int state) { return !is_named(tangent) || atol[tangent] == atol[state]; });
    is_scaled_.push_back(is_scaled);
    for (std::size_t i = 0; is_scaled && i < layout_.states.size(); ++i) {
      if (is_named(layout_.states[i])) atol[direction.tangents[i]] = atol[layout_.states[i]];
    }
  }
}

double TangentScales::of(std::size_t direction, const EnsembleData& ensemble, std::int64_t member) const {
  constexpr double least_rtol = 1e-12;
  if (!is_scaled_[direction]) return 1;
  const int parameter = layout_.directions[direction].parameter;
  const int state = layout_.directions[direction].state;
  double size = 0;
  if (parameter >= 0) size = std::abs(ensemble.parameter_values[member * ensemble.parameters + parameter]);
  if (state >= 0) {
    size = std::max(std::abs(ensemble.initial[member * ensemble.states + state]),
                    tolerances_[ensemble.states + state] / std::max(tolerances_[state], least_rtol));
  }
  return std::isnormal(size) ? size : 1;
}

std::vector<double> TangentScales::atol(const EnsembleData& ensemble, std::int64_t member) const {
  std::vector<double> values(tolerances_.begin() + ensemble.states, tolerances_.end());
  for (std::size_t j = 0; j < layout_.directions.size(); ++j) {
    const double scale = of(j, ensemble, member);
    for (const int tangent : layout_.directions[j].tangents) values[tangent] /= scale;
  }
  return values;
}

}  // namespace hemiola::detail
