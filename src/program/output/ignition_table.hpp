#pragma once

#include <hemiola/ensemble.hpp>

#include "cases/members.hpp"

#include <map>

namespace hemiola::detail {

/// A few of an ensemble's ignition times, for a person to read. Of a grid it shows the longest axis down the side and
/// the next longest across the top; of a table, some evenly spaced rows.
class IgnitionTable {
 public:
  IgnitionTable(const Members& members, double start);

  /// Takes in a result that holds the members from `first` on.
  void add(std::int64_t first, const Result& result);

  std::string text() const;

 private:
  /// A row or a column. A cell's member is the sum of the two offsets.
  struct Line {
    std::string label;
    std::int64_t offset;
  };

  void lay_out_grid(const Members& members);

  double start_;
  std::string held_;  ///< The inputs that have one value throughout the table.
  std::vector<Line> rows_;
  std::vector<Line> columns_;
  std::map<std::int64_t, std::string> cells_;
  std::int64_t members_ = 0;
  std::int64_t ignited_ = 0;
  double shortest_;
  double longest_;
};

/// A time with three digits and a fitting unit.
std::string readable_time(double seconds);

}  // namespace hemiola::detail
