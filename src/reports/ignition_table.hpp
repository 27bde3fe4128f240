#pragma once

#include "results/totals.hpp"

#include <map>

namespace hemiola::detail {

/// A few of an ensemble's ignition times, for a person to read. Of a grid it shows the longest axis down the side and
/// the next longest across the top; of a table or a sample, some evenly spaced rows.
class IgnitionTable {
 public:
  IgnitionTable(const Members& members, double start);

  using Cells = std::map<std::int64_t, std::string>;

  /// The texts of those members that the table shows, from a result that holds the members from `first` on.
  Cells cells_in(std::int64_t first, const Result& result) const;

  std::string text(const Totals& totals, const Cells& cells) const;

 private:
  /// A row or a column. A cell's member is the sum of the two offsets.
  struct Line {
    std::string label;
    std::int64_t offset;
  };

  void lay_out_grid(const MemberGrid& grid, const std::vector<Members::Input>& inputs);

  double start_;
  std::string held_;  ///< The inputs that have one value throughout the table.
  std::vector<Line> rows_;
  std::vector<Line> columns_;
};

/// A time with three digits and a fitting unit.
std::string readable_time(double seconds);

}  // namespace hemiola::detail
