#pragma once

#include "methods/gark/tableau.hpp"

namespace hemiola::detail {

/// Whether both parts have one base method and no predictor, so that the table can be nested (Definition 5.1).
bool is_telescopic(const Table::MrGark& table);

/// The tableau of a table at the ratio m. With more than two levels, each takes m steps for one of the level before,
/// and any two of them are coupled as the table couples two parts at their ratio. Throws std::invalid_argument for a
/// faulty micro-step.
Tableau multirate_tableau(const Table::MrGark& table, std::optional<int> embedded_order, int m, int levels);

/// MPRK-2 (section 5.6.2), whose slow part repeats its whole step beside each micro-step.
Tableau mprk2_tableau(int m);

}  // namespace hemiola::detail
