#pragma once

// Methods as their papers print them. A row of a matrix may leave out its trailing zeros, and the first row of a
// strictly lower triangular matrix is empty.

#include <hemiola/detail/plan/single_rate_tables.hpp>
#include <hemiola/tables.hpp>

#include <optional>
#include <string>
#include <vector>

namespace hemiola::detail {

using Row = Table::Row;
using Matrix = Table::Matrix;

struct Heading {
  std::string name;
  int order;
  std::optional<int> embedded_order;
  std::string citation;
};

struct ExplicitRkDefinition {
  Heading heading;
  Row c;
  Matrix a;
  Row b;
  Row b_hat;
  Matrix dense;
};

struct RosenbrockDefinition {
  Heading heading;
  double gamma;
  Row c;
  Row d;
  Matrix a;
  Matrix C;
  Row m;
  Row m_hat;
  Matrix dense = {};
  bool ends_with_defect = false;
};

struct TableDefinition {
  Table table;
  std::string citation;
  bool derived = false;
};

std::vector<ExplicitRkDefinition> explicit_rk_definitions();
std::vector<RosenbrockDefinition> rosenbrock_definitions();
std::vector<TableDefinition> explicit_mri_gark_definitions();
std::vector<TableDefinition> implicit_mri_gark_definitions();
std::vector<TableDefinition> imex_mri_gark_definitions();
std::vector<TableDefinition> imex_mri_sr_definitions();
std::vector<TableDefinition> merk_definitions();
std::vector<TableDefinition> spc_mri_gark_definitions();
std::vector<TableDefinition> ipc_mri_gark_definitions();
std::vector<TableDefinition> mri_gark_ros_definitions();
std::vector<TableDefinition> spc_mri_gark_ros_definitions();

ExplicitRkTable make_table(const ExplicitRkDefinition& method);
RosenbrockTable make_table(const RosenbrockDefinition& method);

/// The table as it was published, for steps that have no estimate or no front to find.
RosenbrockTable without_end_defect(RosenbrockTable table);

}  // namespace hemiola::detail
