#pragma once

#include <hemiola/expression/equations.hpp>
#include <hemiola/methods/plan.hpp>

#include "equations/state_order.hpp"
#include "expression/compiler.hpp"
#include "sparse/pattern.hpp"

namespace hemiola::detail {

/// Owns the routines and patterns that one plan needs of a system.
class CompiledEquations {
 public:
  CompiledEquations(const EquationSystem& system, const StateOrder& order, const PlanData& plan);

  /// The model, with each array placed by `mirror.input(array)`.
  template <class Mirror>
  Equations placed(Mirror& mirror) const {
    Equations model = model_;
    model.program = program_->placed(mirror);
    for (std::size_t i = 0; i < patterns_.size(); ++i) model.sums[i].jacobian = patterns_[i].placed(mirror);
    return model;
  }

 private:
  Equations model_{};
  std::vector<OrderedPattern> patterns_;  ///< One for each of the model's sums.
  std::optional<CompiledProgram> program_;
};

}  // namespace hemiola::detail
