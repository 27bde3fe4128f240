#pragma once

#include "model/compiled_model.hpp"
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

/// The model of a case's boxes of air. Chemistry is the fast part; emission and deposition are the slow part.
CompiledModel compile_box(EquationSystem system, const KppMechanism& mechanism, bool follows_the_sun);

}  // namespace hemiola::detail
