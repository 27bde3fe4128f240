#pragma once

// Methods as their papers print them. A row of a matrix may leave out its trailing zeros, and the first row of a
// strictly lower triangular matrix is empty.

#include <hemiola/methods/tables.hpp>

#include <optional>
#include <string>
#include <vector>

namespace hemiola::detail {

using Row = std::vector<double>;
using Rows = std::vector<Row>;

struct Heading {
  std::string name;
  int order;
  std::optional<int> embedded_order;
  std::string citation;
};

struct ExplicitRkDefinition {
  Heading heading;
  Row c;
  Rows a;
  Row b;
  Row b_hat;
  Rows dense;
};

struct RosenbrockDefinition {
  Heading heading;
  double gamma;
  Row c;
  Row d;
  Rows a;
  Rows C;
  Row m;
  Row m_hat;
};

struct MriGarkDefinition {
  Heading heading;
  Row c;
  std::vector<Rows> omega;  ///< One matrix for each power of the fast time.
  Rows omega_hat;           ///< One row for each power; empty without an embedding.
};

std::vector<ExplicitRkDefinition> explicit_rk_definitions();
std::vector<RosenbrockDefinition> rosenbrock_definitions();
std::vector<MriGarkDefinition> mri_gark_definitions();

ExplicitRkTable make_table(const ExplicitRkDefinition& method);
RosenbrockTable make_table(const RosenbrockDefinition& method);
MriGarkTable make_table(const MriGarkDefinition& method);

}  // namespace hemiola::detail
