#include "system/host_lu.hpp"

// GCC 12 takes the deliberately undefined operands in its own AVX-512 header for mistakes (its bug 105593).
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#include <Eigen/SparseLU>
#pragma GCC diagnostic pop
#else
#include <Eigen/SparseLU>
#endif

namespace hemiola::detail {

struct HostLu::Factors {
  Eigen::SparseMatrix<double, Eigen::RowMajor> by_rows;
  Eigen::SparseMatrix<double> by_columns;
  Eigen::SparseLU<Eigen::SparseMatrix<double>> lu;
  Eigen::VectorXd right;
  double shift = 1;
};

HostLu::HostLu(const Pattern& pattern) : factors_(std::make_unique<Factors>()) {
  const auto size = static_cast<Eigen::Index>(pattern.row_start.size()) - 1;
  const std::vector<double> ones(pattern.columns.size(), 1);
  factors_->by_rows = Eigen::Map<const Eigen::SparseMatrix<double, Eigen::RowMajor>>(
      size, size, static_cast<Eigen::Index>(ones.size()), pattern.row_start.data(), pattern.columns.data(),
      ones.data());
  factors_->by_columns = factors_->by_rows;
  factors_->lu.analyzePattern(factors_->by_columns);
  factors_->right.resize(size);
}

HostLu::~HostLu() = default;

int HostLu::factor(const double* jacobian, double shift) {
  Factors& f = *factors_;
  f.shift = shift;
  f.by_rows.coeffs() = Eigen::Map<const Eigen::ArrayXd>(jacobian, f.by_rows.nonZeros()) / -shift;
  if (!f.by_rows.coeffs().allFinite()) return 0;
  f.by_rows.diagonal().array() += 1;
  f.by_columns = f.by_rows;
  f.lu.factorize(f.by_columns);
  return f.lu.info() == Eigen::Success ? static_cast<int>(f.lu.signDeterminant()) : 0;
}

void HostLu::solve(double* b) {
  Eigen::Map<Eigen::VectorXd> x(b, factors_->right.size());
  factors_->right = x / factors_->shift;
  x = factors_->lu.solve(factors_->right);
}

}  // namespace hemiola::detail
