#include "bundle/comparison.hpp"

#include "support/text.hpp"

#include <fmt/format.h>

#include <cmath>
#include <fstream>

namespace bundle {
namespace {

using hemiola::detail::parse_number;
using Rows = std::vector<std::vector<std::string>>;

Rows rows_of(const std::filesystem::path& path) {
  Rows rows;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) rows.push_back(hemiola::detail::split(line, ','));
  if (rows.size() < 2) throw std::runtime_error(path.filename().string() + " holds no result");
  return rows;
}

std::vector<double> column_sizes(const Rows& rows) {
  std::vector<double> sizes(rows.front().size());
  for (const auto& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j)
      sizes.at(j) = std::fmax(sizes.at(j), std::abs(parse_number(row[j]).value_or(0)));
  }
  return sizes;
}

}  // namespace

double compare_results(const std::filesystem::path& result, const std::filesystem::path& reference, double tolerance,
                       double floor) {
  const Rows found = rows_of(result);
  const Rows expected = rows_of(reference);
  if (found.size() != expected.size()) {
    throw std::runtime_error(fmt::format("{} lines in place of {}", found.size(), expected.size()));
  }
  const std::vector<double> sizes = column_sizes(expected);
  double largest = 0;
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (found[i].size() != expected[i].size())
      throw std::runtime_error(fmt::format("line {} has other columns", i + 1));
    for (std::size_t j = 0; j < found[i].size(); ++j) {
      if (found[i][j] == expected[i][j]) continue;
      const double difference =
          std::abs(parse_number(found[i][j]).value_or(NAN) - parse_number(expected[i][j]).value_or(NAN)) /
          (sizes[j] + floor);
      if (!(difference <= tolerance)) {
        throw std::runtime_error(
            fmt::format("line {} has {} = '{}' in place of '{}'", i + 1, expected[0][j], found[i][j], expected[i][j]));
      }
      largest = std::max(largest, difference);
    }
  }
  return largest;
}

std::vector<double> states_in_last_row(const std::filesystem::path& result) {
  const Rows rows = rows_of(result);
  std::vector<double> states;
  for (std::size_t j = 0; j < rows.front().size(); ++j) {
    const std::string& name = rows.front()[j];
    if (name == "member" || name == "t" || name == "status" || hemiola::detail::begins_with(name, "in_")) continue;
    states.push_back(parse_number(rows.back().at(j)).value_or(NAN));
  }
  return states;
}

}  // namespace bundle
