#pragma once

#include <hemiola/detail/driver/driver.hpp>
#include <hemiola/detail/driver/ensemble_arrays.hpp>

namespace hemiola::detail {

/// What one driver takes from its own arena.
template <class FamilyType, class Model, class Space>
std::size_t bytes_of_driver(const Plan& plan, const Model& model, const Space& all_states) {
  Arena measure;
  static const EnsembleArrays none;
  const Driver<FamilyType, Model, Space, EnsembleArrays> measured(plan, model, all_states, none, measure);
  return measure.bytes();
}

}  // namespace hemiola::detail
