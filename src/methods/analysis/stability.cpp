#include <hemiola/analysis.hpp>

#include "methods/analysis/exact_step.hpp"
#include "methods/analysis/subject.hpp"
#include "methods/catalog/option_checks.hpp"

#include <Eigen/Eigenvalues>
#include <unsupported/Eigen/MatrixFunctions>

#include <limits>

namespace hemiola {
namespace detail {
namespace {

using ComplexMatrix = Eigen::MatrixXcd;
using Column = Eigen::VectorXcd;

Column column_of(const Numbers& x) { return Eigen::Map<const Column>(&x[0], static_cast<Eigen::Index>(x.size())); }
Numbers numbers_of(const Column& x) { return {x.data(), static_cast<std::size_t>(x.size())}; }

/// The matrix of a linear map.
ComplexMatrix matrix_of(std::size_t size, const TestProblem::Map& map) {
  const auto n = static_cast<Eigen::Index>(size);
  ComplexMatrix matrix(n, n);
  for (Eigen::Index j = 0; j < n; ++j) matrix.col(j) = column_of(map(numbers_of(Column::Unit(n, j))));
  return matrix;
}

/// y' = (slow + fast) y. An IMEX method takes the slow part as its implicit term.
class LinearProblem final : public TestProblem {
 public:
  LinearProblem(ComplexMatrix slow, ComplexMatrix fast) : slow_(std::move(slow)), fast_(std::move(fast)) {}

  std::size_t size() const { return slow_.rows(); }

  Numbers slope(Parts parts, double /*t*/, const Numbers& y) const override {
    Column f = Column::Zero(slow_.rows());
    if ((parts & part::slow_implicit) != 0) f += slow_ * column_of(y);
    if ((parts & part::fast) != 0) f += fast_ * column_of(y);
    return numbers_of(f);
  }

  Numbers derivative(Parts parts, double t, const Numbers& /*y*/, double /*dt*/, const Numbers& dy) const override {
    return slope(parts, t, dy);
  }

  /// The powers of x join the states, which makes the system homogeneous.
  Numbers fast_solve(Parts /*parts*/, double /*t*/, double length, const Numbers& start,
                     const std::vector<Numbers>& forcing) const override {
    const Eigen::Index n = slow_.rows();
    const auto powers = static_cast<Eigen::Index>(forcing.size());
    ComplexMatrix system = ComplexMatrix::Zero(n + powers, n + powers);
    system.topLeftCorner(n, n) = length * fast_;
    for (Eigen::Index k = 0; k < powers; ++k) {
      system.col(n + k).head(n) = column_of(forcing[k]);
      if (k > 0) system(n + k, n + k - 1) = static_cast<double>(k);
    }
    Column initial = Column::Zero(n + powers);
    initial.head(n) = column_of(start);
    if (powers > 0) initial(n) = 1;
    const ComplexMatrix exponential = system.exp();
    return numbers_of((exponential * initial).head(n));
  }

  Numbers fixed_point(std::size_t size, const Map& map) const override {
    const Numbers offset = map(Numbers(size));
    const ComplexMatrix system = matrix_of(size, [&](const Numbers& x) -> Numbers { return x - (map(x) - offset); });
    return numbers_of(system.partialPivLu().solve(column_of(offset)));
  }

 private:
  ComplexMatrix slow_;
  ComplexMatrix fast_;
};

/// Of the map from all that a step is handed to all that it hands on.
double radius_on(const LinearProblem& problem, const Options& options) {
  const Subject subject(options);
  require(subject.levels <= 2, "inner", "the test problems have only two rates");
  const std::vector<SymbolicOperation> operations = symbolic_step(subject.formulas.step, analysed_split, false);
  const std::size_t n = problem.size();
  const std::size_t past = past_slopes_of(operations);
  const std::size_t vectors = 1 + past + memories_of(operations);

  const ComplexMatrix step = matrix_of(n * vectors, [&](const Numbers& before) {
    StepState state{before[std::slice(0, n, 1)], {}, {}};
    for (std::size_t j = 1; j < vectors; ++j) {
      (j <= past ? state.past_slopes : state.memories).emplace_back(before[std::slice(j * n, n, 1)]);
    }
    take_exact_step(operations, problem, 0, state);
    Numbers after(before.size());
    for (std::size_t j = 0; j < vectors; ++j) {
      after[std::slice(j * n, n, 1)] = j == 0      ? state.y
                                       : j <= past ? state.past_slopes[j - 1]
                                                   : state.memories[j - 1 - past];
    }
    return after;
  });
  if (!step.allFinite()) return std::numeric_limits<double>::infinity();
  return Eigen::ComplexEigenSolver<ComplexMatrix>(step, false).eigenvalues().cwiseAbs().maxCoeff();
}

void check_finite(std::complex<double> z) {
  if (!std::isfinite(std::abs(z))) throw std::invalid_argument("hemiola: the test problem's numbers must be finite");
}

}  // namespace
}  // namespace detail

double spectral_radius(const Options& options, std::complex<double> z_slow, std::complex<double> z_fast) {
  using detail::ComplexMatrix;
  for (const auto z : {z_slow, z_fast}) detail::check_finite(z);
  return detail::radius_on({ComplexMatrix::Constant(1, 1, z_slow), ComplexMatrix::Constant(1, 1, z_fast)}, options);
}

double spectral_radius(const Options& options, std::complex<double> z_slow, std::complex<double> z_fast,
                       std::complex<double> coupling) {
  for (const auto z : {z_slow, z_fast, coupling}) detail::check_finite(z);
  detail::ComplexMatrix slow = detail::ComplexMatrix::Zero(2, 2);
  detail::ComplexMatrix fast = slow;
  slow(0, 0) = z_slow;
  fast(1, 1) = z_fast;
  slow(0, 1) = fast(1, 0) = std::sqrt(coupling);
  return detail::radius_on({slow, fast}, options);
}

}  // namespace hemiola
