#pragma once

#include "cases/case_model.hpp"
#include "models/equations/state_order.hpp"

namespace hemiola::detail {

/// A case's own equations.
class EquationModel : public CaseModel {
 public:
  explicit EquationModel(EquationSystem system);

  const EquationSystem& system() const { return system_; }

  /// The value of each vertex that the initial values and parameters need.
  std::vector<double> start_values(const std::vector<double>& inputs) const;

  ModelTraits traits() const override;
  bool is_partitioned_by_default() const override { return !system_.is_split && system_.states.size() >= 50; }
  bool can_be_partitioned() const override { return true; }
  bool has_single_precision() const override { return true; }
  std::vector<std::string> state_names() const override;
  void set_member(Ensemble& ensemble, std::int64_t member, const std::vector<double>& inputs) const override;
  std::vector<std::string> columns() const override { return system_.states; }
  void fill_columns(const std::vector<double>& inputs, const std::vector<double>& state,
                    std::vector<double>& values) const override;
  std::string description() const override;
  Sparsity sparsity() const override;
  Result solve(const Launch& launch) const override;

 private:
  EquationSystem system_;
  StateOrder order_;
  std::vector<int> start_vertices_;
};

}  // namespace hemiola::detail
