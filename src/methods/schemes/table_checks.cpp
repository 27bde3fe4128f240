#include "methods/schemes/table_checks.hpp"

#include "methods/schemes/families.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace hemiola::detail {
namespace {

using Row = Table::Row;
using Matrix = Table::Matrix;

void require(bool condition, const std::string& message) {
  if (!condition) throw std::invalid_argument(message);
}

/// A row may be longer than `length`, but only by zeros.
void check_row(const std::string& name, const Row& row, std::size_t length) {
  for (std::size_t j = 0; j < row.size(); ++j) {
    if (j < length && std::isfinite(row[j])) continue;
    const std::string entry = name + "[" + std::to_string(j) + "]";
    require(std::isfinite(row[j]), entry + " is not finite");
    require(row[j] == 0, entry + " must be 0, since it weights a slope that is not known by then");
  }
}

void check_rows(const std::string& name, const Matrix& rows, std::size_t length) {
  for (std::size_t k = 0; k < rows.size(); ++k) check_row(name + "[" + std::to_string(k) + "]", rows[k], length);
}

enum Diagonal { without_diagonal, with_diagonal };

void check_triangle(const std::string& name, const Matrix& matrix, std::size_t stages, Diagonal diagonal) {
  require(matrix.size() == stages, name + " needs one row for each of the " + std::to_string(stages) + " stages");
  for (std::size_t i = 0; i < stages; ++i) check_row(name + "[" + std::to_string(i) + "]", matrix[i], i + diagonal);
}

void check_triangles(const std::string& name, const std::vector<Matrix>& powers, std::size_t stages,
                     Diagonal diagonal) {
  for (std::size_t k = 0; k < powers.size(); ++k) {
    check_triangle(name + "[" + std::to_string(k) + "]", powers[k], stages, diagonal);
  }
}

/// Returns the number of stages.
std::size_t check_ends(const Row& c) {
  check_row("c", c, c.size());
  require(c.size() >= 2 && c.front() == 0 && c.back() == 1, "c must begin with 0 and end with 1");
  require(*std::min_element(c.begin(), c.end()) == 0, "c cannot be negative");
  return c.size();
}

void check_rising(const Row& c) {
  constexpr double rounding = 1e-13;
  check_row("c", c, c.size());
  require(!c.empty() && c.front() >= 0 && std::abs(c.back() - 1) < rounding && std::is_sorted(c.begin(), c.end()),
          "the abscissae must rise to 1");
}

// Each of these returns whether the table has embedded coefficients.

bool check(const Table::MriGark& table) {
  const std::size_t s = check_ends(table.c);
  check_rising(table.c);
  check_triangles("omega", table.omega, s, without_diagonal);
  check_triangles("gamma", table.gamma, s, with_diagonal);
  check_rows("omega_hat", table.omega_hat, table.omega.empty() ? 0 : s - 1);
  check_rows("gamma_hat", table.gamma_hat, table.gamma.empty() ? 0 : s);
  for (std::size_t i = 0; i < s; ++i) {
    Matrix rows = rows_of(table.gamma, i);
    if (i == s - 1) rows.insert(rows.end(), table.gamma_hat.begin(), table.gamma_hat.end());
    for (const Row& row : rows) {
      require(at(row, i) == 0 || (i > 0 && table.c[i] == table.c[i - 1]),
              "stage " + std::to_string(i) + " is implicit, so it must repeat the abscissa before it");
    }
  }
  return !table.omega_hat.empty() || !table.gamma_hat.empty();
}

bool check(const Table::ImexMriSr& table) {
  const std::size_t s = check_ends(table.c);
  check_triangles("omega", table.omega, s, without_diagonal);
  check_triangle("gamma", table.gamma, s, with_diagonal);
  check_row("gamma[0]", table.gamma[0], 0);
  check_rows("omega_hat", table.omega_hat, s - 1);
  check_row("gamma_hat", table.gamma_hat, s);
  return !table.omega_hat.empty();
}

bool check(const Table::Merk& table) {
  const std::size_t s = check_ends(table.c);
  check_triangles("omega", table.omega, s, without_diagonal);
  check_rows("omega_hat", table.omega_hat, s - 1);
  return !table.omega_hat.empty();
}

void check_implicit_base(const Row& c, const Matrix& a) {
  check_row("c", c, c.size());
  check_triangle("a", a, c.size(), with_diagonal);
  require(!c.empty() && at(a.back(), c.size() - 1) != 0, "the last stage of the base method must be implicit");
}

bool check(const Table::SpcMriGark& table) {
  check_implicit_base(table.c, table.a);
  check_rows("gamma", table.gamma, table.c.size());
  check_rows("gamma_hat", table.gamma_hat, table.c.size());
  return !table.gamma_hat.empty();
}

bool check(const Table::IpcMriGark& table) {
  check_implicit_base(table.c, table.a);
  check_rising(table.c);
  check_triangles("delta", table.delta, table.c.size(), with_diagonal);
  check_rows("delta_hat", table.delta_hat, table.c.size());
  return !table.delta_hat.empty();
}

std::size_t check_base(const Table::Rosenbrock& base) {
  const std::size_t s = base.gamma.size();
  check_triangle("alpha", base.alpha, s, without_diagonal);
  check_triangle("gamma", base.gamma, s, with_diagonal);
  require(s > 0 && at(base.gamma[0], 0) > 0, "the diagonal of gamma must be positive");
  for (std::size_t i = 0; i < s; ++i)
    require(at(base.gamma[i], i) == base.gamma[0][0], "gamma's diagonal must not vary");
  check_row("b", base.b, s);
  check_row("b_hat", base.b_hat, s);
  return s;
}

bool check(const Table::MriGarkRos& table) {
  check_triangles("r", table.r, check_base(table.base), without_diagonal);
  require(!table.r.empty(), "r is empty");
  Row c;
  for (const Row& row : table.base.alpha) c.push_back(total(row));
  check_rising(c);
  return !table.base.b_hat.empty();
}

bool check(const Table::SpcMriGarkRos& table) {
  check_rows("mu", table.mu, check_base(table.base));
  check_rows("mu_hat", table.mu_hat, table.base.gamma.size());
  require(!table.mu.empty() && table.mu_hat.empty() == table.base.b_hat.empty(),
          "mu must go with b, and mu_hat with b_hat");
  return !table.mu_hat.empty();
}

void check_block(const std::string& name, const Matrix& block, std::size_t rows, std::size_t columns) {
  require(block.size() <= rows, name + " has more rows than there are stages");
  for (const Row& row : block) require(row.size() <= columns, name + " has more columns than there are stages");
  check_rows(name, block, columns);
}

/// Returns whether it has an embedding.
bool check_base(const std::string& name, const Table::MrGark::Base& base) {
  const std::size_t s = base.a.size();
  require(s > 0, name + ".a needs one row for each stage");
  check_block(name + ".a", base.a, s, s);
  check_block(name + ".b and b_hat", {base.b, base.b_hat}, 2, s);
  if (!base.gamma.empty()) {
    check_triangle(name + ".a", base.a, s, without_diagonal);
    check_triangle(name + ".gamma", base.gamma, s, with_diagonal);
    for (std::size_t i = 0; i < s; ++i) require(at(base.gamma[i], i) > 0, name + ".gamma needs a positive diagonal");
  }
  return !base.b_hat.empty();
}

bool check(const Table::MrGark& table) {
  const bool is_embedded = check_base("slow", table.slow);
  require(check_base("fast", table.fast) == is_embedded, "both base methods need an embedding, or neither");
  require(bool(table.micro_step), "micro_step is missing");
  return is_embedded;
}

/// Takes a step of 1 from 0 on y' = 1, with that 1 in the given part.
void check_consistency(const Formula& formula, Parts one, const std::string& name) {
  std::vector<SymbolicOperation> operations;
  StepWriter step({part::slow, part::slow_implicit, part::fast}, operations);
  const Outcome outcome = formula(step);

  std::vector<double> numbers = {0};
  const auto number_of = [&](const Value& value) {
    double sum = 0;
    for (const auto& [source, weight] : value.weights()) sum += weight * numbers[source];
    return sum;
  };
  for (const SymbolicOperation& symbolic : operations) {
    const double slope = (symbolic.operation.parts & one) != 0 ? 1 : 0;
    switch (symbolic.operation.kind) {
      case Operation::Kind::slope:
      case Operation::Kind::implicit: numbers.push_back(slope); break;
      case Operation::Kind::fast_solve:
        numbers.push_back(number_of(symbolic.argument + mean(symbolic.list)) + symbolic.operation.factor * slope);
        break;
      case Operation::Kind::sum:
      case Operation::Kind::linear: numbers.push_back(number_of(symbolic.argument)); break;
      default: numbers.push_back(0);
    }
  }

  constexpr double rounding = 1e-9;
  require(std::abs(number_of(outcome.result) - 1) < rounding, "its weights for the " + name + " part do not sum to 1");
  for (const Value& error : outcome.errors) {
    require(std::abs(number_of(error)) < rounding, "its embedded weights for the " + name + " part do not sum to 1");
  }
}

}  // namespace

void check_table(const Table& table) {
  require(table.order >= 1 && table.embedded_order.value_or(1) >= 1, "its orders must be at least 1");
  const bool is_embedded = std::visit([](const auto& family) { return check(family); }, table.coefficients);
  require(is_embedded == table.embedded_order.has_value(), "an embedded order and embedded coefficients go together");
  if (std::holds_alternative<Table::MrGark>(table.coefficients)) return;
  const Formula formula = formula_of(table);
  check_consistency(formula, part::slow, "slow");
  check_consistency(formula, part::slow_implicit, "implicit slow");
  check_consistency(formula, part::fast, "fast");
}

Table::MrGark::MicroStep checked_micro_step(const Table::MrGark& table, int m, int l) {
  Table::MrGark::MicroStep step = table.micro_step(m, l);
  const Table::MrGark::Base& base = step.base ? *step.base : table.fast;
  const std::size_t fast = base.a.size();
  const std::size_t slow = table.slow.a.size();
  try {
    require(!step.base || check_base("base", base) == !table.slow.b_hat.empty(), "base.b_hat must go with slow.b_hat");
    require(step.share.value_or(1) > 0, "the share must be positive");
    require(step.gamma_fast_slow.empty() || !base.gamma.empty(), "gamma_fast_slow needs a fast method with gamma");
    require(step.gamma_slow_fast.empty() || !table.slow.gamma.empty(),
            "gamma_slow_fast needs a slow method with gamma");
    check_block("fast_slow", step.fast_slow, fast, slow);
    check_block("slow_fast", step.slow_fast, slow, fast);
    check_block("gamma_fast_slow", step.gamma_fast_slow, fast, slow);
    check_block("gamma_slow_fast", step.gamma_slow_fast, slow, fast);
  } catch (const std::invalid_argument& fault) {
    throw std::invalid_argument("in micro-step " + std::to_string(l) + " of " + std::to_string(m) + ", " +
                                fault.what());
  }
  return step;
}

}  // namespace hemiola::detail
