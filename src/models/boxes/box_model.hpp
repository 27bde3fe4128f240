#pragma once

#include "models/equations/equation_model.hpp"
#include "readers/kpp/kpp_file.hpp"

namespace hemiola::detail {

/// What a box's equations are made of, by the mechanism's species and reactions. Amounts are in the file's units.
struct BoxTerms {
  std::vector<Expression> amounts;  ///< A state, or a parameter for a fixed species.
  std::vector<Expression> rate_constants;
  Expression cfactor;
};

/// What the reactions add to the derivative of each state.
EquationSystem::Terms mass_action(const KppMechanism& mechanism, const BoxTerms& terms);

/// A case's boxes of air. Chemistry is the fast part; emission and deposition are the slow part.
class BoxModel : public EquationModel {
 public:
  BoxModel(EquationSystem system, const KppMechanism& mechanism, bool follows_the_sun);

  std::string time_unit() const override { return "s"; }
  std::string description() const override { return description_; }
  std::optional<double> longest_step() const override;
  std::vector<int> counters() const override { return counters_; }

 private:
  std::string description_;
  std::vector<int> counters_;
  bool follows_the_sun_;
};

}  // namespace hemiola::detail
