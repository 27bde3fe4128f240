#pragma once

#include "chemistry/mechanism.hpp"
#include "support/names.hpp"

namespace hemiola::detail {

/// One side of an equation such as "2OH(+M)=H2O2(+M)".
struct ChemkinSide {
  static constexpr int any_species = -1;

  BySpecies species;
  std::optional<int> third_body;  ///< `any_species` for M.
  bool falloff = false;           ///< The third body stands in parentheses.
  bool has_photon = false;
};

struct ChemkinEquation {
  ChemkinSide left;
  ChemkinSide right;
  bool reversible = true;
};

/// `text` has no blanks, which mean nothing in an equation. A name may hold digits, signs and parentheses, so only the
/// declared species tell where one ends.
ChemkinEquation parse_chemkin_equation(const std::string& text, const NameIndex& species, const Location& where);

}  // namespace hemiola::detail
