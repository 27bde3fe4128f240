#pragma once

#include <hemiola/detail/expression/equations.hpp>
#include <hemiola/detail/methods/plan.hpp>

#include "models/equations/lone_equations.hpp"
#include "models/expression/compiler.hpp"
#include "models/sparse/pattern.hpp"

namespace hemiola::detail {

/// Owns the routines and patterns that one plan needs of a system.
class CompiledEquations {
 public:
  /// If the plan evaluates states alone, `lone_evaluations` is to count that for each.
  CompiledEquations(const EquationSystem& system, const StateOrder& order, const PlanData& plan,
                    std::vector<std::int64_t>& lone_evaluations);

  /// The model, with each array placed by `mirror.input(array)`.
  template <class Mirror>
  Equations placed(Mirror& mirror) const {
    Equations model = model_;
    model.program = program_->placed(mirror);
    for (std::size_t i = 0; i < patterns_.size(); ++i) model.sums[i].jacobian = patterns_[i].placed(mirror);
    model.lone = lone_.placed(mirror, lone_evaluations_);
    return model;
  }

 private:
  Equations model_{};
  std::vector<OrderedPattern> patterns_;  ///< One for each of the model's sums.
  std::optional<CompiledProgram> program_;
  LoneTables lone_;
  std::vector<std::int64_t>& lone_evaluations_;
};

}  // namespace hemiola::detail
