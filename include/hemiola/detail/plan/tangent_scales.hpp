#pragma once

#include <hemiola/detail/plan/ensemble_data.hpp>
#include <hemiola/detail/plan/plan_data.hpp>

namespace hemiola::detail {

/// Where a model's sensitivities lie among its states.
struct TangentLayout {
  /// Those by one input.
  struct Direction {
    std::vector<int> tangents;  ///< One for each of `states`.
    std::vector<int> seeds;     ///< The parameters in which, together with the tangents, their equations are linear.
    int parameter = -1;         ///< The input is this parameter,
    int state = -1;             ///< or the initial value of this state.
  };

  std::vector<int> states;
  std::vector<Direction> directions;
};

/// That of `with_tangents`.
TangentLayout tangents_in_blocks(const ModelTraits& model, const std::vector<int>& parameters,
                                 const std::vector<int>& initial_values);

/// A sensitivity dy/dp has the unit of y over that of p. So it is p dy/dp that is held to the atol of y, as in CVODES,
/// with each member's own p. A direction in which any sensitivity has an atol of its own is not scaled.
class TangentScales {
 public:
  TangentScales(TangentLayout layout, const PlanData& plan);

  const TangentLayout& layout() const { return layout_; }

  /// For the scaled tangents: each state's rtol, and then each one's atol.
  const std::vector<double>& tolerances() const { return tolerances_; }

  /// The size of an input. An initial value is at least as large as its atol / rtol, and a parameter of 0 counts as 1.
  double of(std::size_t direction, const EnsembleData& ensemble, std::int64_t member) const;

  /// Each state's atol in its own unit.
  std::vector<double> atol(const EnsembleData& ensemble, std::int64_t member) const;

 private:
  TangentLayout layout_;
  std::vector<double> tolerances_;
  std::vector<bool> is_scaled_;  ///< By direction.
};

}  // namespace hemiola::detail
