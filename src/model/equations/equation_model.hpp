#pragma once

#include <hemiola/detail/plan/tangent_scales.hpp>
#include <hemiola/ensemble.hpp>

#include "model/equations/equation_code.hpp"
#include "model/equations/tangent_groups.hpp"

#include <mutex>

namespace hemiola::detail {

/// A right-hand side that is a graph: a case's own equations, or those of a box. Any thread may use it.
class EquationModel {
 public:
  explicit EquationModel(EquationSystem system);

  /// Its graph must not grow. Take a `copy` to differentiate.
  const EquationSystem& system() const { return system_; }

  /// Of the states with their tangents.
  const StateOrder& order() const { return order_; }

  const ModelTraits& traits() const { return traits_; }

  /// The initial values in the user's order, and then the parameters.
  std::vector<double> start_values(const std::vector<double>& inputs) const { return start_values_(inputs); }
  const Formulae& start_formulae() const { return start_values_; }

  void set_member(Ensemble& ensemble, std::int64_t member, const std::vector<double>& inputs) const;

  Sparsity sparsity() const;

  TangentLayout tangent_layout() const;

  /// What a plan's tolerances forgive the bases of roots. It is empty if none of those reads a state.
  Noise noise_under(const PlanData& plan) const { return noise_under(plan, order_); }

  TangentGroups tangent_groups(int most) const { return {system_, own_order_, most}; }

  /// For whole members, or for one of their groups. It is compiled when it is first asked for, and then shared.
  std::shared_ptr<const EquationCode> code_for(const PlanData& plan, const TangentGroups* groups = nullptr) const;

 private:
  struct Compiled {
    std::mutex mutex;
    std::map<std::pair<Demands, std::size_t>, std::shared_ptr<const EquationCode>> by_demands_and_size;
  };

  Noise noise_under(const PlanData& plan, const StateOrder& order) const;

  EquationSystem system_;
  StateOrder own_order_;
  StateOrder order_;
  ModelTraits traits_;
  Formulae start_values_;
  bool takes_roots_;
  std::unique_ptr<Compiled> compiled_ = std::make_unique<Compiled>();
};

}  // namespace hemiola::detail
