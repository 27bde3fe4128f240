#include "readers/documents/table.hpp"

#include "readers/documents/text_file.hpp"
#include "support/text.hpp"

#include <csv.h>
#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>

namespace hemiola::detail {
namespace {

using Cells = std::vector<std::string>;

constexpr std::string_view separators = ";\t|,";

/// Nothing if a quote stands where CSV allows none.
std::optional<Cells> parse_record(const std::string& record, char separator) {
  constexpr std::size_t usual_columns = 8;
  csv_parser parser{};
  csv_init(&parser, CSV_STRICT);
  const std::unique_ptr<csv_parser, void (*)(csv_parser*)> owner(&parser, csv_free);
  csv_set_delim(&parser, separator);
  csv_set_blk_size(&parser, record.size() + 1);
  const auto add = [](void* text, std::size_t size, void* cells) {
    static_cast<Cells*>(cells)->emplace_back(trim({static_cast<const char*>(text), size}));
  };
  Cells cells;
  cells.reserve(usual_columns);
  if (csv_parse(&parser, record.data(), record.size(), add, nullptr, &cells) < record.size()) return std::nullopt;
  csv_fini(&parser, add, nullptr, &cells);
  return cells;
}

bool has_odd_quotes(const std::string& text) {
  return text.find('"') != std::string::npos && std::count(text.begin(), text.end(), '"') % 2 == 1;
}

/// For quotes that enclose only a part of a cell, as in `"1,5" atm`. They do no more than hide separators, and not even
/// that if they do not pair up, as with `5" pipe`.
std::optional<Cells> parse_loosely(const std::string& record, char separator) {
  constexpr char hidden = '\0';  // No text file has it.
  std::string bare;
  const bool are_paired = !has_odd_quotes(record);
  bool is_quoted = true;
  for (std::string& part : split(record, '"')) {
    is_quoted = !is_quoted;
    if (is_quoted && are_paired) std::replace(part.begin(), part.end(), separator, hidden);
    bare += part;
  }
  std::optional<Cells> cells = parse_record(bare, separator);
  for (std::string& cell : cells.value()) std::replace(cell.begin(), cell.end(), hidden, separator);
  return cells;
}

/// Without the empty cells at the end.
Cells cells_of(const std::string& record, char separator) {
  std::optional<Cells> cells = parse_record(record, separator);
  if (!cells) cells = parse_loosely(record, separator);
  while (!cells.value().empty() && cells->back().empty()) cells->pop_back();
  return std::move(*cells);
}

char separator_of(const std::string& line) {
  for (const char separator : separators) {
    if (line.find(separator) != std::string::npos) return separator;
  }
  return ',';
}

/// A comment's # has a blank after it, unlike a spreadsheet's #N/A, which stands for a member.
bool is_comment(const std::string& line) { return begins_with(trim(line), "#") && words(line).front() == "#"; }

bool is_ignored(const std::string& line) {
  return line.find_first_not_of(" \t\n,;|\"") == std::string::npos || is_comment(line);
}

/// Calls `visit(record, number of its first line)` until it returns false. A record is one line, or several that a
/// quoted cell joins. Titles and comments are free text, so a quote that opens no such cell joins nothing.
void for_each_record(const TextFile& file, const std::function<bool(const std::string&, int)>& visit) {
  std::string open;  // The lines since a quote that is not yet closed.
  int first = 0;
  bool goes_on = true;
  const auto visit_apart = [&] {
    for (const std::string& line : split(std::exchange(open, ""), '\n')) goes_on = goes_on && visit(line, first++);
  };
  file.for_each_line([&](const std::string& line, int number) {
    const bool is_odd = has_odd_quotes(line);
    if (!open.empty() && open.size() + line.size() < limits::record_bytes) {
      if (!is_odd) {
        open.append("\n").append(line);
        return true;
      }
      const std::string record = open + "\n" + line;
      const auto fits = [&](char separator) { return parse_record(record, separator).has_value(); };
      if (std::any_of(separators.begin(), separators.end(), fits)) {
        open.clear();
        return goes_on = visit(record, first);
      }
    }
    if (!open.empty()) visit_apart();
    if (!is_odd || is_comment(line)) return goes_on = goes_on && visit(line, number);
    open = line;
    first = number;
    return goes_on;
  });
  if (!open.empty()) visit_apart();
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

  /// Most rows show no new mark, and need not be split to see that.
  bool may_learn_from(const std::string& row, char separator) const {
    const auto has = [&](char c) { return row.find(c) != std::string::npos; };
    return (!point && has('.')) || (!comma && has(',') && (separator != ',' || has('"')));
  }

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

struct Line {
  std::string text;
  int number;
};

/// The first line that names a column. A comment counts if it names nothing else, and no real header follows it. If
/// there is none, any first line is taken, so that its names can be refused.
std::optional<Line> header_of(const TextFile& file, const std::function<bool(const std::string&)>& is_column) {
  std::optional<Line> header;
  std::optional<Line> first;
  for_each_record(file, [&](const std::string& line, int number) {
    const std::vector<Heading> all = headings_in(line, is_column);
    const auto is_known = [&](const Heading& heading) { return is_column(heading.name); };
    if (is_ignored(line)) {
      if (!header && !all.empty() && std::all_of(all.begin(), all.end(), is_known)) header = {line, number};
      return true;
    }
    if (!first) first = {line, number};
    if (std::any_of(all.begin(), all.end(), is_known)) header = {line, number};
    return !header;
  });
  return header ? header : first;
}

}  // namespace

void TableReader::read(const std::string& path, const Location& named_at) const {
  const TextFile file(path, named_at, limits::table_bytes);
  const std::optional<Line> header = header_of(file, is_column);
  if (!header) throw InputError({path, 1}, "the table is empty");

  const char separator = separator_of(header->text);
  const std::vector<Heading> headings = headings_in(header->text, is_column);
  if (headings.empty()) throw InputError({path, header->number}, "the header names no column");
  // pandas and R write the rows' labels first, under no name.
  const std::size_t first = headings[0].name.empty() ? 1 : 0;
  std::vector<Node> nodes;
  for (std::size_t i = first; i < headings.size(); ++i) {
    nodes.emplace_back(Node::Kind::scalar, headings[i].name, Location{path, header->number}, headings[i].name);
  }
  std::vector<bool> is_numeric = on_header(nodes);
  is_numeric.insert(is_numeric.begin(), first, false);
  const auto first_numeric = std::find(is_numeric.begin(), is_numeric.end(), true) - is_numeric.begin();
  // Text at the end of a row may be empty.
  const auto least_cells =
      static_cast<std::size_t>(is_numeric.rend() - std::find(is_numeric.rbegin(), is_numeric.rend(), true));

  DecimalMarks marks;
  for_each_record(file, [&](const std::string& line, int number) {
    if (is_ignored(line) || number == header->number) return true;
    if (number > header->number && !marks.may_learn_from(line, separator)) return true;
    const Cells cells = cells_of(line, separator);
    if (number > header->number) {
      for (std::size_t i = 0; i < std::min(cells.size(), least_cells); ++i) {
        if (is_numeric[i]) marks.note(cells[i]);
      }
    } else if (cells.size() >= least_cells && cells.size() <= headings.size() && parse_number(cells[first_numeric])) {
      throw InputError({path, number}, "this row of numbers stands above the header");
    }
    return true;
  });

  const auto read_row = [&](const std::string& line, const Location& place) {
    Cells cells = cells_of(line, separator);
    if (cells.size() < least_cells || cells.size() > headings.size()) {
      const std::string hint = has_odd_quotes(line) ? fmt::format("; a quote is not closed within {} MB",
                                                                  limits::record_bytes / limits::megabyte)
                                                    : "";
      throw InputError(place, fmt::format("the row has {} values, but the header has {} columns{}", cells.size(),
                                          headings.size(), hint));
    }
    cells.resize(headings.size());
    nodes.clear();
    for (std::size_t i = first; i < cells.size(); ++i) {
      nodes.emplace_back(Node::Kind::scalar, headings[i].name, place,
                         is_numeric[i] ? marks.with_point(cells[i], separator, place) + headings[i].unit : cells[i]);
    }
    on_row(nodes);
  };
  Problems problems;
  for_each_record(file, [&](const std::string& line, int number) {
    if (number > header->number && !is_ignored(line)) problems.check([&] { read_row(line, {path, number}); });
    return true;
  });
  problems.throw_if_any();
}

}  // namespace hemiola::detail
