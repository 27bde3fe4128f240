#pragma once

#include <hemiola/tables.hpp>

namespace hemiola::detail {

/// Throws std::invalid_argument for a table of the wrong shape, or one that cannot even integrate a constant.
/// It does not verify the order that the table claims.
void check_table(const Table& table);

/// Throws std::invalid_argument for a micro-step of the wrong shape.
Table::MrGark::MicroStep checked_micro_step(const Table::MrGark& table, int m, int l);

}  // namespace hemiola::detail
