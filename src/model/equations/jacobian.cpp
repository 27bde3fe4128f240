#include "model/equations/jacobian.hpp"

#include "expression/derivative.hpp"
#include "support/size_of.hpp"

namespace hemiola::detail {
namespace {

/// `entry_of(state)` says where the derivative by that state goes.
template <class EntryOf>
Stores stores_of_row(int position, Expression value, const Gradient& slopes, const EntryOf& entry_of) {
  Stores stores = {{Opcode::store_value, position, value}};
  if (slopes.count(by_time) == 0) stores.push_back({Opcode::store_time_slope, position, value.graph->constant(0)});
  for (const auto& [by, slope] : slopes) {
    stores.push_back(by == by_time ? Store{Opcode::store_time_slope, position, slope}
                                   : Store{Opcode::store_entry, entry_of(by), slope});
  }
  return stores;
}

}  // namespace

JacobianPattern::JacobianPattern(const std::vector<Expression>& f, const StateOrder& order, int shared,
                                 std::vector<Stores>& rows) {
  const std::vector<Gradient> slopes = gradients(f, shared);
  std::vector<int> states;
  std::vector<int> unknown_of(shared);
  for (int position = 0; position < size_of(f); ++position) {
    if (order.state[position] >= shared) continue;
    unknown_of[order.state[position]] = size_of(states);
    states.push_back(order.state[position]);
  }
  Structure structure(states.size());
  for (const int state : states) {
    for (const auto& slope : slopes[order.position[state]]) {
      if (slope.first != by_time) structure[unknown_of[state]].push_back(unknown_of[slope.first]);
    }
  }
  own_ = OrderedPattern(structure);

  directions_ = size_of(f) / size_of(states) - 1;
  row_start_ = {own_.sparsity().with_fill};
  rows.resize(f.size());
  for (int block = 0; block <= directions_; ++block) {
    for (const int unknown : own_.order()) {
      const int position = positions_.emplace_back(order.position[block * shared + states[unknown]]);
      rows[position] = stores_of_row(position, f[position], slopes[position], [&](int by) {
        if (block == 0) return own_.entry(unknown, unknown_of[by]);
        by_.push_back(order.position[by]);
        return row_start_.front() + size_of(by_) - 1;
      });
      if (block > 0) row_start_.push_back(row_start_.front() + size_of(by_));
    }
  }
}

}  // namespace hemiola::detail
