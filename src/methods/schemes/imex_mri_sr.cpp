// IMEX stage-restart methods (Fish, Reynolds and Roberts 2024). Every stage starts again from y.

#include "methods/schemes/estimates.hpp"
#include "methods/schemes/families.hpp"

namespace hemiola::detail {
namespace {

/// S holds the slopes at the stages, the last of which is the result.
std::vector<SlopeSample> samples_of(const Table::ImexMriSr& table, const Values& S) {
  std::vector<SlopeSample> samples;
  for (std::size_t i = 0; i < S.size(); ++i) {
    const double a_c = mean_dot(rows_of(table.omega, i), table.c);
    samples.push_back({S[i], table.c[i], a_c, a_c + dot(row_of(table.gamma, i), table.c)});
  }
  return samples;
}

}  // namespace

Outcome step_of(const Table::ImexMriSr& table, std::optional<int> embedded_order, StepWriter& step) {
  const Table::Row& c = table.c;
  const std::size_t last = c.size() - 1;

  Values I = {step.slope(step.slow_implicit, 0, step.y)};
  Values S = {step.slope(step.slow_explicit, 0, step.y) + I[0]};
  const auto stage = [&](std::size_t i, const Value& reached, const Table::Row& gamma) {
    return step.stage(step.slow_implicit, c[i], reached + weigh(gamma, I), at(gamma, i), reached);
  };

  for (std::size_t i = 1; i < last; ++i) {
    const Value reached = step.fast_solve(0, c[i], step.y, weigh(rows_of(table.omega, i), S));
    const auto [z, slope] = stage(i, reached, row_of(table.gamma, i));
    I.push_back(slope);
    S.push_back(step.slope(step.slow_explicit, c[i], z) + slope);
  }
  const Forcing R = weigh(rows_of(table.omega, last), S);
  const Value reached = step.fast_solve(0, c[last], step.y, R);
  const auto [result, implicit_end_slope] = stage(last, reached, row_of(table.gamma, last));
  if (!embedded_order) return {result, {}};

  // The coupling error takes the place of the embedded solution's fast solve.
  const Value shift = mean(weigh(table.omega_hat, S)) - mean(R);
  const Value embedded = stage(last, reached + shift, table.gamma_hat).state;
  S.push_back(step.slope(step.slow_explicit, 1, result) + implicit_end_slope);
  SlowPath path(step, result, S.front(), S.back());
  const int q = *embedded_order;
  const Value defect = q <= 2 ? path.trapezoid_defect() : start_defect(step, S.front(), samples_of(table, S), q);
  return {result, {result - embedded, defect, path.coupling_error()}};
}

}  // namespace hemiola::detail
