#pragma once

#include <hemiola/detail/driver/scaled_kernel.hpp>
#include <hemiola/detail/model/tangent_model.hpp>
#include <hemiola/solve.hpp>

namespace hemiola {

/// The inputs by which a solution is differentiated, by their indices. The parameters count first.
struct Sensitivities {
  std::vector<int> parameters;
  std::vector<int> initial_values = {};
};

/// As `solve`, with forward sensitivities. For a model of n states, the result's state n (1 + j) + i is the derivative
/// of state i by input j. They are under error control like the states, where each one's atol is its state's over the
/// size of the input. `rtol_of` and `atol_of` can name them too.
///
/// The model's sizes must be static constants. An index that is out of range or repeated throws std::invalid_argument.
template <class ExecutionSpace, class Model>
Result solve_with_sensitivities(const ExecutionSpace& space, const Model& model, const Ensemble& ensemble,
                                const Sensitivities& by, const Options& options = {}) {
  detail::ModelTraits traits = detail::traits_of(model);
  const Ensemble extended = detail::with_tangents(ensemble, traits, by.parameters, by.initial_values);
  detail::TangentLayout layout = detail::tangents_in_blocks(traits, by.parameters, by.initial_values);
  const detail::TangentModel<Model> with_tangents(model, by.parameters, by.initial_values.size());
  traits.states = with_tangents.states;
  traits.parameters = with_tangents.parameters;
  detail::ScaledKernel kernel(detail::make_plan(options, traits), std::move(layout), [&](const detail::PlanData& plan) {
    return detail::ensemble_kernel<detail::RealFor<ExecutionSpace>>(space, detail::code_of(with_tangents), plan);
  });
  return detail::launch(kernel, extended);
}

}  // namespace hemiola
