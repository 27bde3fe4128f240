// Decoupled MRI-GARK and MIS methods (section 9.3; Sandu 2019), and their IMEX form (Chinomona and Reynolds 2021).

#include "methods/schemes/estimates.hpp"
#include "methods/schemes/families.hpp"

namespace hemiola::detail {
namespace {

double mean_of_diagonal(const Table::Matrix& rows, std::size_t i) {
  double mean = 0;
  for (std::size_t k = 0; k < rows.size(); ++k) mean += at(rows[k], i) / static_cast<double>(k + 1);
  return mean;
}

/// The slopes E + I before the last stage. An implicit table takes none where a fast solve ends.
std::vector<SlopeSample> samples_of(const Table::MriGark& table, const Values& E, const Values& I) {
  const std::vector<Table::Matrix>& omega = table.omega.empty() ? table.gamma : table.omega;
  const std::vector<Table::Matrix>& gamma = table.gamma.empty() ? table.omega : table.gamma;
  std::vector<SlopeSample> samples;
  double explicit_a_c = 0;
  double implicit_a_c = 0;
  for (std::size_t i = 0; i < E.size(); ++i) {
    explicit_a_c += mean_dot(rows_of(omega, i), table.c);
    implicit_a_c += mean_dot(rows_of(gamma, i), table.c);
    if (table.gamma.empty() || mean_of_diagonal(rows_of(gamma, i), i) != 0)
      samples.push_back({E[i] + I[i], table.c[i], explicit_a_c, implicit_a_c});
  }
  return samples;
}

/// The embedding uses the same slow slopes as the step, so it is blind to whatever the fast part does after the last
/// of them, such as an ignition. The slope at the end sees that, and costs nothing since it starts the next step.
Value end_defect(const Value& end_slope, const std::vector<SlopeSample>& samples, int q) {
  const std::optional<Value> expected = predicted_slope(samples, 1, q);
  // A defect that grows evenly over the unseen part of the step adds up to this share of H.
  const double share = (1 - samples.back().c) / 2;
  return expected ? share * (end_slope - *expected) : Value();
}

}  // namespace

Outcome step_of(const Table::MriGark& table, std::optional<int> embedded_order, StepWriter& step) {
  const Table::Row& c = table.c;
  const std::size_t last = c.size() - 1;
  const Parts f_E = table.omega.empty() ? 0 : table.gamma.empty() ? step.slow() : step.slow_explicit;
  const Parts f_I = step.slow() & ~f_E;

  Value z = step.y;
  Values E = {step.slope(f_E, 0, z)};
  Values I = {step.slope(f_I, 0, z)};
  const auto forcing = [&](const Table::Matrix& omega, const Table::Matrix& gamma) {
    return weigh(omega, E) + weigh(gamma, I);
  };
  const auto stage = [&](std::size_t i, const Value& reached, const Table::Matrix& gamma) {
    return step.stage(f_I, c[i], reached, mean_of_diagonal(gamma, i), reached);
  };

  for (std::size_t i = 1; i < last; ++i) {
    const Table::Matrix gamma = rows_of(table.gamma, i);
    const Forcing R = forcing(rows_of(table.omega, i), gamma);
    const auto [state, slope] = stage(i, step.fast_solve(c[i - 1], c[i], z, R), gamma);
    z = state;
    E.push_back(step.slope(f_E, c[i], z));
    I.push_back(slope);
  }
  const Table::Matrix gamma = rows_of(table.gamma, last);
  const Forcing R = forcing(rows_of(table.omega, last), gamma);
  const Value reached = step.fast_solve(c[last - 1], c[last], z, R);
  const auto [result, implicit_end_slope] = stage(last, reached, gamma);
  if (!embedded_order) return {result, {}};

  // Up to the order 2, an embedded solution with a fast solve of its own is as far off as the stages' path can put the
  // fast part, unless that crosses a threshold. At higher orders it is not, and the coupling error replaces that solve.
  const int q = *embedded_order;
  const bool solves_embedding = q <= 2 && c[last - 1] < c[last];
  const Forcing R_hat = forcing(table.omega_hat, table.gamma_hat);
  const Value reached_hat =
      solves_embedding ? step.fast_solve(c[last - 1], c[last], z, R_hat) : reached + (mean(R_hat) - mean(R));
  Values errors = {result - stage(last, reached_hat, table.gamma_hat).state};

  const Value end_slope = step.slope(f_E, 1, result) + implicit_end_slope;
  if (table.gamma.empty()) errors.push_back(end_defect(end_slope, samples_of(table, E, I), q));
  if (q == 1) return {result, errors};  // Such an estimate is as large as the error of the stages' path.

  if (!table.gamma.empty()) errors.push_back(start_defect(step, E[0] + I[0], samples_of(table, E, I), q));
  SlowPath path(step, result, E[0] + I[0], end_slope);
  errors.push_back(solves_embedding ? path.threshold_error(c[1] * c[1] / 2)
                                    : path.coupling_error(SlowPath::usual_miss));
  return {result, errors};
}

}  // namespace hemiola::detail
