#pragma once

// The methods with a finite ratio m, as tables. The micro-step l counts from 1.

#include "methods/schemes/value.hpp"
#include "methods/tables/definitions.hpp"

#include <cmath>

namespace hemiola::detail {

using GarkBase = Table::MrGark::Base;
using GarkMicroStep = Table::MrGark::MicroStep;

std::vector<TableDefinition> euler_definitions();
std::vector<TableDefinition> survey_mr_gark_definitions();
std::vector<TableDefinition> decoupled_mr_gark_definitions();
std::vector<TableDefinition> mr_gark_ros_definitions();

inline std::string survey_section(const std::string& number) {
  return "M. Günther, A. Sandu, Multirate methods for ordinary differential equations, section " + number;
}

/// One base method for both parts. At m = 1, where several published couplings lose their order, it is that method.
inline Table::MrGark telescopic(const GarkBase& base, const std::function<GarkMicroStep(int m, int l)>& couple) {
  return {base, base, [=](int m, int l) { return m == 1 ? GarkMicroStep{base.a, base.a} : couple(m, l); }};
}

// The L-stable methods of R. Alexander, SIAM J. Numer. Anal. 14 (1977) 1006-1021 (equations 5.20 and 5.17).

inline GarkBase alexander2() {
  const double g = 1 - std::sqrt(0.5);
  return {Matrix{{g}, {1 - g, g}}, {1 - g, g}, {0.6, 0.4}};
}

inline GarkBase alexander3() {
  const double g = 0.435866521508459;
  const Row b = {-1.5 * g * g + 4 * g - 0.25, 1.5 * g * g - 5 * g + 1.25, g};
  return {Matrix{{g}, {(1 - g) / 2, g}, b}, b, {-1.5 * g * g + 3 * g - 0.25, 1.5 * g * g - 3 * g + 1.25}};
}

}  // namespace hemiola::detail
