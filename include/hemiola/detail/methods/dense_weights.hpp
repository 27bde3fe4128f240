#pragma once

#include <hemiola/detail/plan/single_rate_tables.hpp>
#include <hemiola/kernels/simd/block.hpp>

namespace hemiola::detail {

/// Calls `visit(stage, power, weight)` for the terms of a table's dense output, each stage's highest power first. With
/// a number of Stages, the loop over them is written out.
template <int Stages, class Table, class Visit>
HEMIOLA_INLINE void for_each_dense_weight(const Table& table, const Visit& visit) {
  repeat<Stages>(table.stages, [&](int i) HEMIOLA_INLINED {
    repeat_up_to<states_in_registers != 0 ? max_dense_degree : 0>(table.dense_degree, [&](int done) HEMIOLA_INLINED {
      const int power = table.dense_degree - done;
      visit(i, power, table.dense[power - 1][i]);
    });
  });
}

}  // namespace hemiola::detail
