// Decoupled MRI-GARK and MIS methods (section 9.3; Sandu 2019), and their IMEX form (Chinomona and Reynolds 2021).

#include "methods/schemes/families.hpp"

// At -O1, GCC takes a register in Eigen 5's inner product for unset.
#pragma GCC diagnostic push
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <Eigen/Core>
#include <Eigen/LU>
#pragma GCC diagnostic pop

namespace hemiola::detail {
namespace {

/// The embedding uses the same slow slopes as the step, so it is blind to whatever the fast part does after the last
/// of them, such as an ignition. The slope at the end sees that, and costs nothing since it starts the next step.
///
/// These weights measure how far that slope is from the smallest combination of the others that predicts it to O(H^q).
/// For q <= 3 the prediction must be exact for 1, c, c^2 and A c, where A is the Butcher matrix of the slow method.
Table::Row end_defect(const Table::MriGark& table, int q) {
  const Table::Row& c = table.c;
  const auto last = static_cast<Eigen::Index>(c.size()) - 1;
  Eigen::MatrixXd moments(4, last + 1);
  double a_c = 0.0;
  for (Eigen::Index i = 0; i <= last; ++i) {
    for (std::size_t k = 0; k < table.omega.size(); ++k) {
      const Table::Row row = row_of(table.omega[k], i);
      for (Eigen::Index j = 0; j < i; ++j) a_c += at(row, j) / static_cast<double>(k + 1) * c[j];
    }
    moments.col(i) << 1.0, c[i], c[i] * c[i], a_c;
  }
  const Eigen::MatrixXd conditions = moments.topRows(q == 3 ? 4 : q);
  const Eigen::MatrixXd known = conditions.leftCols(last);
  const Eigen::MatrixXd gram = known * known.transpose();
  const Eigen::VectorXd prediction = known.transpose() * gram.fullPivLu().solve(conditions.col(last));

  // A defect that grows evenly over the unseen part of the step adds up to this share of H.
  const double share = (1.0 - c[last - 1]) / 2;
  Table::Row weights;
  for (const double weight : prediction) weights.push_back(-share * weight);
  weights.push_back(share);
  return weights;
}

double mean_of_diagonal(const Table::Matrix& rows, std::size_t i) {
  double mean = 0;
  for (std::size_t k = 0; k < rows.size(); ++k) mean += at(rows[k], i) / static_cast<double>(k + 1);
  return mean;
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
  const auto stage = [&](std::size_t i, const Table::Matrix& omega, const Table::Matrix& gamma) {
    const Value reached = step.fast_solve(c[i - 1], c[i], z, weigh(omega, E) + weigh(gamma, I));
    return step.stage(f_I, c[i], reached, mean_of_diagonal(gamma, i), reached);
  };

  for (std::size_t i = 1; i < last; ++i) {
    const auto [state, slope] = stage(i, rows_of(table.omega, i), rows_of(table.gamma, i));
    z = state;
    E.push_back(step.slope(f_E, c[i], z));
    I.push_back(slope);
  }
  const Value result = stage(last, rows_of(table.omega, last), rows_of(table.gamma, last)).state;
  if (!embedded_order) return {result, {}};

  Values errors = {result - stage(last, table.omega_hat, table.gamma_hat).state};
  if (table.gamma.empty() && *embedded_order <= 3) {
    E.push_back(step.slope(f_E, 1, result));
    errors.push_back(weigh(end_defect(table, *embedded_order), E));
  }
  return {result, errors};
}

}  // namespace hemiola::detail
