#include "reports/ignition_table.hpp"

#include "model/reactors/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace hemiola::detail {
namespace {

constexpr std::int64_t most_rows = 8;
constexpr std::int64_t most_columns = 5;

/// At most `most` evenly spaced positions below `size`, with both ends.
std::vector<std::int64_t> sample(std::int64_t size, std::int64_t most) {
  const std::int64_t picks = std::min(size, most);
  std::vector<std::int64_t> positions = {0};
  for (std::int64_t i = 1; i < picks; ++i) positions.push_back((i * (size - 1) + (picks - 1) / 2) / (picks - 1));
  return positions;
}

std::string label_of(const Members::Input& input, double value) {
  if (input.name == "P") return fmt::format("P = {:.3g} atm", value / one_atmosphere);
  const bool is_temperature = input.name == "T" || input.name == "wall.T" || input.name == "inlet.T";
  return fmt::format("{} = {:.4g}{}", input.name, value, is_temperature ? " K" : "");
}

}  // namespace

std::string readable_time(double seconds) {
  const double size = std::abs(seconds);
  if (size >= 0.9995 || size < 0.9995e-9) return fmt::format("{:.3g} s", seconds);
  if (size >= 0.9995e-3) return fmt::format("{:.3g} ms", seconds * 1e3);
  return size >= 0.9995e-6 ? fmt::format("{:.3g} us", seconds * 1e6) : fmt::format("{:.3g} ns", seconds * 1e9);
}

IgnitionTable::IgnitionTable(const Members& members, double start) : start_(start), columns_{{"", 0}} {
  if (const auto* grid = std::get_if<MemberGrid>(&members.source)) {
    lay_out_grid(*grid, members.inputs);
    return;
  }
  for (const std::int64_t row : sample(members.size(), most_rows))
    rows_.push_back({fmt::format("member {}", row), row});
}

void IgnitionTable::lay_out_grid(const MemberGrid& grid, const std::vector<Members::Input>& inputs) {
  const auto length = [&](std::size_t axis) { return grid.axes[axis].count; };
  const auto label = [&](std::size_t axis, std::int64_t i) { return label_of(inputs[axis], grid.axes[axis][i]); };
  std::vector<std::size_t> axes(inputs.size());
  std::iota(axes.begin(), axes.end(), 0);
  std::stable_sort(axes.begin(), axes.end(), [&](std::size_t a, std::size_t b) { return length(a) > length(b); });

  std::int64_t held_offset = 0;
  for (std::size_t i = 2; i < axes.size(); ++i) {
    const std::int64_t middle = (length(axes[i]) - 1) / 2;
    held_offset += middle * grid.stride(axes[i]);
    held_ += (held_.empty() ? " at " : ", ") + label(axes[i], middle);
  }
  const auto lines_along = [&](std::size_t axis, std::int64_t most, std::int64_t offset) {
    std::vector<Line> lines;
    for (const std::int64_t position : sample(length(axis), most)) {
      lines.push_back({label(axis, position), offset + position * grid.stride(axis)});
    }
    return lines;
  };
  if (!axes.empty()) rows_ = lines_along(axes[0], most_rows, held_offset);
  if (axes.size() > 1) columns_ = lines_along(axes[1], most_columns, 0);
}

IgnitionTable::Cells IgnitionTable::cells_in(std::int64_t first, const Result& result) const {
  Cells cells;
  for (const Line& row : rows_) {
    for (const Line& column : columns_) {
      const std::int64_t i = row.offset + column.offset - first;
      if (i < 0 || i >= result.size()) continue;
      const double delay = result.event_time(i, 0) - start_;
      const char* absent = is_failure(result.report(i).status) ? "failed" : "none";
      cells[first + i] = std::isnan(delay) ? absent : readable_time(delay);
    }
  }
  return cells;
}

std::string IgnitionTable::text(const Totals& totals, const Cells& cells) const {
  const Totals::Occurrences& ignitions = totals.events.front();
  const std::string shortest = readable_time(ignitions.earliest - start_);
  if (ignitions.count == 0) return fmt::format("No reactor ignited: none rose {} K above its start.\n", ignition_rise);
  if (totals.members == 1) return fmt::format("The reactor ignited after {}.\n", shortest);

  std::string text = fmt::format("{} of {} reactors ignited, after {} to {}. Ignition delays{}:\n\n", ignitions.count,
                                 totals.members, shortest, readable_time(ignitions.latest - start_), held_);
  const auto width_of = [](const std::vector<Line>& lines) {
    std::size_t width = 8;
    for (const Line& line : lines) width = std::max(width, line.label.size());
    return width + 2;
  };
  const std::size_t side = width_of(rows_);
  const std::size_t width = width_of(columns_);
  if (!columns_.front().label.empty()) {
    text.append(side + 2, ' ');
    for (const Line& column : columns_) text += fmt::format("{:>{}}", column.label, width);
    text += '\n';
  }
  for (const Line& row : rows_) {
    text += fmt::format("  {:<{}}", row.label, side);
    for (const Line& column : columns_) text += fmt::format("{:>{}}", cells.at(row.offset + column.offset), width);
    text += '\n';
  }
  return text;
}

}  // namespace hemiola::detail
