#pragma once

// Operations that have no value for some arguments.

#include "expression/compiler.hpp"

#include <tuple>

namespace hemiola::detail {

/// The roots, fractional powers and logarithms among these functions whose arguments are not
/// known to lie in their domains.
std::vector<Expression> partial_operations(const std::vector<Expression>& functions);

/// Whether any of those is a root or power of something that depends on the states.
bool takes_roots_of_states(const std::vector<Expression>& functions);

/// How far a method may leave the states from their values.
struct Noise {
  std::vector<double> absolute;  ///< By state. It is empty for none.
  double relative = 0;

  bool operator<(const Noise& other) const {
    return std::tie(absolute, relative) < std::tie(other.absolute, other.relative);
  }
};

/// The same functions, where a root or fractional power takes its base as 0 if the noise of the states can have made it
/// negative. That changes no value but NaN.
std::vector<Expression> with_denoised_bases(const std::vector<Expression>& functions, const Noise& noise);

/// The same for all that some routines store.
void denoise_bases(std::vector<Stores>& routines, const Noise& noise);

}  // namespace hemiola::detail
