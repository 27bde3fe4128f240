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

/// The names in a line, without the "# " that NumPy puts before a header.
Cells names_in(const std::string& line) {
  return cells_of(line.rfind("# ", 0) == 0 ? line.substr(2) : line, separator_of(line));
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
    const Cells names = names_in(line);
    if (is_ignored(line)) return !names.empty() && std::all_of(names.begin(), names.end(), is_column);
    return std::any_of(names.begin(), names.end(), is_column);
  };
  auto header = std::find_if(lines.begin(), lines.end(), is_header);
  if (header == lines.end()) header = std::find_if_not(lines.begin(), lines.end(), is_ignored);
  if (header == lines.end()) throw InputError({path, 1}, "the table is empty");

  const char separator = separator_of(*header);
  std::vector<Node> columns;
  for (const std::string& name : names_in(*header)) {
    columns.emplace_back(Node::Kind::scalar, name, place(header), name);
  }
  on_header(columns);

  DecimalMarks marks;
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    if (is_ignored(*line)) continue;
    const Cells cells = cells_of(*line, separator);
    if (line < header && cells.size() == columns.size() && parse_number(cells[0])) {
      throw InputError(place(line), "this row of numbers stands above the header");
    }
    if (line > header) std::for_each(cells.begin(), cells.end(), [&](const std::string& cell) { marks.note(cell); });
  }

  Problems problems;
  for (auto line = header + 1; line != lines.end(); ++line) {
    if (is_ignored(*line)) continue;
    problems.check([&] {
      const Cells cells = cells_of(*line, separator);
      if (cells.size() != columns.size()) {
        throw InputError(place(line), "the row has " + std::to_string(cells.size()) + " values, but the header has " +
                                          std::to_string(columns.size()) + " columns");
      }
      std::vector<Node> row;
      for (std::size_t i = 0; i < cells.size(); ++i) {
        row.emplace_back(Node::Kind::scalar, columns[i].key(), place(line),
                         marks.with_point(cells[i], separator, place(line)));
      }
      on_row(row);
    });
  }
  problems.throw_if_any();
}

}  // namespace hemiola::detail
