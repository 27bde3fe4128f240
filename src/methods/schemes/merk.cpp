// Multirate exponential Runge-Kutta methods (Luan, Chinomona and Reynolds 2020). Stage i is the solution at c_i of one
// forced fast ODE from y. Stages with the same forcing lie on one solution, which is followed once.

#include "methods/schemes/families.hpp"

#include <algorithm>

namespace hemiola::detail {

Outcome step_of(const Table::Merk& table, std::optional<int> embedded_order, StepWriter& step) {
  const std::size_t last = table.c.size() - 1;
  Table::Row c = table.c;
  std::vector<Table::Matrix> omega;
  for (std::size_t i = 0; i <= last; ++i) omega.push_back(rows_of(table.omega, i));
  if (embedded_order) {
    c.push_back(1);
    omega.push_back(table.omega_hat);
  }

  Values z(c.size());
  Values S = {step.slope(step.slow(), 0, step.y)};
  for (std::size_t i = 1; i < c.size(); ++i) {
    std::vector<std::size_t> group;
    for (std::size_t j = i; j < c.size(); ++j) {
      if (omega[j] == omega[i] && z[j] == Value()) group.push_back(j);
    }
    std::stable_sort(group.begin(), group.end(), [&](std::size_t a, std::size_t b) { return c[a] < c[b]; });

    Value v = step.y;
    double from = 0;
    for (const std::size_t j : group) {
      z[j] = v = step.fast_solve(from, c[j], v, piece(weigh(omega[i], S), from, c[j] - from));
      from = c[j];
    }
    if (i < last) S.push_back(step.slope(step.slow(), c[i], z[i]));
  }
  if (!embedded_order) return {z[last], {}};

  // No slope is taken near the end, so the one there is held against the last forcing, which predicts it.
  const double unseen = std::max(1 - *std::max_element(table.c.begin(), table.c.end() - 1), 0.0);
  const Value defect = step.slope(step.slow(), 1, z[last]) - at(weigh(omega[last], S), 1.0);
  return {z[last], {z[last] - z.back(), (unseen / 2) * defect}};
}

}  // namespace hemiola::detail
