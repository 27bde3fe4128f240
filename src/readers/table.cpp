#include "readers/table.hpp"

#include "readers/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hemiola::detail {
namespace {

using Cells = std::vector<std::string>;

/// Splits a line outside double quotes, and drops the empty cells at its end.
Cells cells_of(const std::string& line, char separator) {
  Cells cells(1);
  bool quoted = false;
  for (const char c : line) {
    if (c == '"') {
      quoted = !quoted;
    } else if (c == separator && !quoted) {
      cells.emplace_back();
    } else {
      cells.back().push_back(c);
    }
  }
  for (std::string& cell : cells) cell = std::string(trim(cell));
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

char separator_of(const std::string& line) {
  for (const char separator : {';', '\t', '|'}) {
    if (line.find(separator) != std::string::npos) return separator;
  }
  return ',';
}

/// A comment's # has a blank after it, unlike a spreadsheet's #N/A, which stands for a member.
bool is_ignored(const std::string& line) {
  return line.find_first_not_of(" \t,;|\"") == std::string::npos || words(line).front() == "#";
}

struct Heading {
  std::string name;
  std::string unit;  ///< With a blank before it.
};

/// The headings in a line, such as "T" or "P [atm]", without the # that NumPy puts before them.
std::vector<Heading> headings_in(const std::string& line, const std::function<bool(const std::string&)>& is_column) {
  std::vector<Heading> headings;
  for (const std::string& cell : cells_of(line.substr(begins_with(line, "#") ? 1 : 0), separator_of(line))) {
    const std::size_t open = cell.find_last_of("([");
    const std::string name(trim(cell.substr(0, open)));
    const bool has_unit = !is_column(cell) && is_column(name) && (cell.back() == ')' || cell.back() == ']');
    const std::string unit = has_unit ? cell.substr(open + 1, cell.size() - open - 2) : "";
    headings.push_back({has_unit ? name : cell, unit.empty() || unit == "-" ? "" : " " + unit});
  }
  return headings;
}

/// Whether the cell's number would also be well formed with `mark` as a separator of thousands, as "1,200" is.
bool could_be_grouped(const std::string& cell, char mark) {
  const std::string number = cell.substr(0, cell.find(' '));
  const std::size_t first = std::min(number.find_first_not_of("+-"), number.size());
  const std::size_t at = number.find(mark);
  return at != std::string::npos && at > first && at - first <= 3 && number[first] != '0' && number.size() == at + 4 &&
         number.find_first_not_of("0123456789", at + 1) == std::string::npos;
}

/// Which decimal marks the rows use beyond doubt.
struct DecimalMarks {
  bool comma = false;
  bool point = false;

  void note(const std::string& cell) {
    comma = comma || (cell.find(',') != std::string::npos && !could_be_grouped(cell, ','));
    point = point || (cell.find('.') != std::string::npos && !could_be_grouped(cell, '.'));
  }

  std::string with_point(std::string cell, char separator, const Location& where) const {
    const bool has_comma = cell.find(',') != std::string::npos;
    const bool doubtful_point = could_be_grouped(cell, '.') && (comma || (separator == ';' && !point));
    if ((has_comma && (point || !comma)) || doubtful_point) {
      throw InputError(where, "'" + cell +
                                  "' could hold a decimal mark or a separator of thousands; write all "
                                  "numbers with one kind of decimal mark, and without separators");
    }
    std::replace(cell.begin(), cell.end(), ',', '.');
    const std::optional<double> fortran = parse_number(cell) ? std::nullopt : parse_field(cell);
    return fortran ? fmt::format("{}", *fortran) : cell;
  }
};

}  // namespace

void TableReader::read(const std::string& path, const Location& named_at) const {
  const std::vector<std::string> lines = split(read_text(path, named_at, limits::table_bytes), '\n');
  const auto place = [&](auto line) { return Location{path, static_cast<int>(line - lines.begin()) + 1}; };
  const auto is_header = [&](const std::string& line) {
    const std::vector<Heading> all = headings_in(line, is_column);
    const auto is_known = [&](const Heading& heading) { return is_column(heading.name); };
    if (is_ignored(line)) return !all.empty() && std::all_of(all.begin(), all.end(), is_known);
    return std::any_of(all.begin(), all.end(), is_known);
  };
  auto header = std::find_if(lines.begin(), lines.end(), is_header);
  if (const auto next = std::find_if_not(header, lines.end(), is_ignored); next != lines.end() && is_header(*next)) {
    header = next;
  }
  if (header == lines.end()) header = std::find_if_not(lines.begin(), lines.end(), is_ignored);
  if (header == lines.end()) throw InputError({path, 1}, "the table is empty");

  const char separator = separator_of(*header);
  const std::vector<Heading> headings = headings_in(*header, is_column);
  if (headings.empty()) throw InputError(place(header), "the header names no column");
  // pandas and R write the rows' labels first, under no name.
  const std::size_t first = headings[0].name.empty() ? 1 : 0;
  std::vector<Node> columns;
  for (std::size_t i = first; i < headings.size(); ++i) {
    columns.emplace_back(Node::Kind::scalar, headings[i].name, place(header), headings[i].name);
  }
  on_header(columns);

  DecimalMarks marks;
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    if (is_ignored(*line)) continue;
    const Cells cells = cells_of(*line, separator);
    if (line < header && cells.size() == headings.size() && parse_number(cells[0])) {
      throw InputError(place(line), "this row of numbers stands above the header");
    }
    if (line > header) std::for_each(cells.begin(), cells.end(), [&](const std::string& cell) { marks.note(cell); });
  }

  Problems problems;
  for (auto line = header + 1; line != lines.end(); ++line) {
    if (is_ignored(*line)) continue;
    problems.check([&] {
      const Cells cells = cells_of(*line, separator);
      if (cells.size() != headings.size()) {
        throw InputError(place(line), "the row has " + std::to_string(cells.size()) + " values, but the header has " +
                                          std::to_string(headings.size()) + " columns");
      }
      std::vector<Node> row;
      for (std::size_t i = first; i < cells.size(); ++i) {
        row.emplace_back(Node::Kind::scalar, headings[i].name, place(line),
                         marks.with_point(cells[i], separator, place(line)) + headings[i].unit);
      }
      on_row(row);
    });
  }
  problems.throw_if_any();
}

}  // namespace hemiola::detail
