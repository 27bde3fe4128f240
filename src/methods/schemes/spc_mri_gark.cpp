// Step predictor-corrector MRI-GARK methods (section 9.5, equation 9.19). An implicit Runge-Kutta step of the whole
// system gives the slow slopes, and one forced fast ODE corrects it.

#include "methods/schemes/estimates.hpp"
#include "methods/schemes/families.hpp"

namespace hemiola::detail {

Outcome step_of(const Table::SpcMriGark& table, std::optional<int> embedded_order, StepWriter& step) {
  Value Y = step.y;
  Values K;
  Values S;
  std::vector<SlopeSample> samples;
  for (std::size_t i = 0; i < table.c.size(); ++i) {
    const Table::Row a = row_of(table.a, i);
    const auto [state, slope] = step.stage(step.whole(), table.c[i], step.y + weigh(a, K), at(a, i), Y);
    Y = state;
    K.push_back(slope);
    S.push_back(step.slope(step.slow(), table.c[i], Y));
    samples.push_back({S.back(), table.c[i], dot(a, table.c), dot(a, table.c)});
  }
  const Value result = step.fast_solve(0, 1, step.y, weigh(table.gamma, S));
  if (!embedded_order) return {result, {}};

  // On the Kværnø-Prothero-Robinson problem, these embeddings fall short of the error by up to this factor.
  constexpr double shortfall = 4;
  Values errors = {shortfall * (result - step.fast_solve(0, 1, step.y, weigh(table.gamma_hat, S)))};
  if (table.c.back() == 1) errors.push_back(prediction_defect(step, result, S.back()));
  errors.push_back(start_defect(step, step.slope(step.slow(), 0, step.y), samples, *embedded_order));
  return {result, errors};
}

}  // namespace hemiola::detail
