// IMEX stage-restart methods (Fish, Reynolds and Roberts 2024). Every stage starts again from y.

#include "methods/schemes/families.hpp"

namespace hemiola::detail {

Outcome step_of(const Table::ImexMriSr& table, std::optional<int> embedded_order, StepWriter& step) {
  const Table::Row& c = table.c;
  const std::size_t last = c.size() - 1;

  Values I = {step.slope(step.slow_implicit, 0, step.y)};
  Values S = {step.slope(step.slow_explicit, 0, step.y) + I[0]};
  const auto stage = [&](std::size_t i, const Table::Matrix& omega, const Table::Row& gamma) {
    const Value reached = step.fast_solve(0, c[i], step.y, weigh(omega, S));
    return step.stage(step.slow_implicit, c[i], reached + weigh(gamma, I), at(gamma, i), reached);
  };

  for (std::size_t i = 1; i < last; ++i) {
    const auto [z, slope] = stage(i, rows_of(table.omega, i), row_of(table.gamma, i));
    I.push_back(slope);
    S.push_back(step.slope(step.slow_explicit, c[i], z) + slope);
  }
  const Value result = stage(last, rows_of(table.omega, last), row_of(table.gamma, last)).state;
  if (!embedded_order) return {result, {}};
  return {result, {result - stage(last, table.omega_hat, table.gamma_hat).state}};
}

}  // namespace hemiola::detail
