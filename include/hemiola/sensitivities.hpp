#pragma once

#include <hemiola/detail/model/tangent_model.hpp>
#include <hemiola/solve.hpp>

namespace hemiola {

/// The inputs by which a solution is differentiated, by their indices. The parameters count first.
struct Sensitivities {
  std::vector<int> parameters;
  std::vector<int> initial_values = {};
};

/// As `solve`, with forward sensitivities. For a model of n states, the result's state n (1 + j) + i is the derivative
/// of state i by input j. They are under error control like the states, and `rtol_of` and `atol_of` can name them.
///
/// The model's sizes must be static constants. An index that is out of range or repeated throws std::invalid_argument.
template <class ExecutionSpace, class Model>
Result solve_with_sensitivities(const ExecutionSpace& space, const Model& model, const Ensemble& ensemble,
                                const Sensitivities& by, const Options& options = {}) {
  const Ensemble extended = detail::with_tangents(ensemble, detail::traits_of(model), by.parameters, by.initial_values);
  return solve(space, detail::TangentModel<Model>(model, by.parameters, by.initial_values.size()), extended, options);
}

}  // namespace hemiola
