#pragma once

#include <hemiola/detail/expression/equations.hpp>
#include <hemiola/detail/plan/plan_data.hpp>

#include "expression/domains.hpp"
#include "model/equations/component_tables.hpp"
#include "model/equations/jacobian.hpp"

#include <tuple>

namespace hemiola::detail {

/// What a plan asks of a model's equations. Plans that ask the same share their code.
struct Demands {
  /// What is needed of a sum of parts besides its value, as bits.
  enum Need : unsigned { jacobian = 1U, derivative = 2U, fast_weight = 4U };

  explicit Demands(const PlanData& plan);

  std::map<Parts, unsigned> sums;
  bool components;  ///< Each state's equation by itself,
  bool partitions;  ///< and a Jacobian from which any states can be picked, tangents too.
  Noise noise;      ///< What the bases of roots are forgiven.

  bool operator<(const Demands& other) const {
    return std::tie(sums, components, partitions, noise) <
           std::tie(other.sums, other.components, other.partitions, other.noise);
  }
};

/// Owns the routines and patterns that meet some demands.
class EquationCode {
 public:
  /// `own_order` is that of the system's states, without their tangents.
  EquationCode(EquationSystem system, const StateOrder& own_order, const Demands& demands);

  const std::vector<Routine>& routines() const { return program_->routines(); }

  /// The parts of each of the model's sums.
  const std::vector<Parts>& sums() const { return sums_; }

  /// The model, with each array placed by `mirror.input(array)`.
  template <class Mirror>
  Equations placed(Mirror& mirror) const {
    Equations model = model_;
    model.program = program_->placed(mirror);
    for (std::size_t i = 0; i < patterns_.size(); ++i) {
      std::tie(model.sums[i].jacobian, model.sums[i].tangents) = patterns_[i].placed(mirror);
    }
    model.state_of_pole = mirror.input(state_of_pole_);
    model.components = components_.placed(mirror);
    return model;
  }

 private:
  Equations model_{};
  std::vector<Parts> sums_;
  std::vector<JacobianPattern> patterns_;  ///< One for each of the model's sums.
  std::optional<CompiledProgram> program_;
  std::vector<int> state_of_pole_;
  ComponentTables components_;
};

}  // namespace hemiola::detail
