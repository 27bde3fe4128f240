#pragma once

#include "readers/case/amounts.hpp"
#include "readers/documents/units.hpp"

namespace hemiola::detail {

/// A number that a case can give for all members, or vary between them.
struct Setting {
  enum class Range { unbounded, any, not_negative, positive };

  std::string name;  ///< As `members` spells it, such as "wall.rate".
  Unit unit;
  Range range;
  std::string column = {};          ///< If it describes the start, the column of the results that carries on from it.
  GivenAmounts* mixture = nullptr;  ///< If it is an amount, whatever takes it in and judges its sign.

  /// NaN passes only as one member's value, and fails that member alone. A table's cell cannot be an expression, since
  /// a spreadsheet's date would read as one.
  enum class Source { common, member, cell };

  /// The node's value in SI units.
  double read(const Node& node, Source source) const;

  /// What a value should be, such as "positive", or null if it is.
  const char* unmet_demand(double value, Source source) const;
};

}  // namespace hemiola::detail
