// The columns are those of the CHEMKIN manual for seven coefficients, and of NASA RP-1311, appendix A, for nine. Here
// they count from 0.

#include "readers/chemkin/thermo_entries.hpp"

#include "chemistry/elements.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

constexpr std::size_t marker_column = 79;

/// One byte for each character, so that a note with an accent shifts no column.
std::string in_columns(const std::string& text) {
  std::string plain;
  for (const char c : text) {
    if ((static_cast<unsigned char>(c) & 0xC0U) != 0x80U) plain += c;
  }
  return plain;
}

std::string field_of(const std::string& text, std::size_t first, std::size_t width) {
  return std::string(trim(std::string_view(text).substr(std::min(first, text.size()), width)));
}

char marker_of(const ChemkinLine& line) {
  const std::string text = in_columns(line.text);
  return text.size() > marker_column ? text[marker_column] : ' ';
}

/// Takes a number with a point and an exponent from the front of some text. The next may follow without a blank or a
/// sign, and the exponent then has two digits.
std::optional<double> take_number(std::string_view& text) {
  text = trim(text);
  const std::size_t letter = text.find_first_not_of("0123456789.", 1);
  if (letter == std::string_view::npos || text.substr(0, letter).find('.') == std::string_view::npos)
    return std::nullopt;
  if (text.size() < letter + 4) return std::nullopt;
  std::size_t end = std::min(text.find_first_not_of("0123456789", letter + 2), text.size());
  if (begins_with(text.substr(end), ".")) end = std::min(end, letter + 4);
  const std::optional<double> value = parse_field(text.substr(0, end));
  text.remove_prefix(end);
  return value;
}

bool holds_coefficients(const ChemkinLine& line) {
  std::string_view text = line.text;
  const char marker = marker_of(line);
  return (marker >= '2' && marker <= '4') || (marker != '1' && take_number(text));
}

double finite_field(const ChemkinLine& line, std::size_t first, std::size_t width, const std::string& what) {
  const std::string field = field_of(in_columns(line.text), first, width);
  const double value = parse_field(field).value_or(NAN);
  if (std::isfinite(value)) return value;
  throw InputError(line.where, "columns " + std::to_string(first + 1) + " to " + std::to_string(first + width) +
                                   " must hold " + what + ", but hold " + in_quotes(field));
}

/// A line that has slipped out of its columns is read too, if its numbers are beyond doubt.
void add_coefficients(const ChemkinLine& line, std::size_t count, const std::string& name, std::vector<double>& all) {
  constexpr std::size_t width = 15;
  std::vector<double> scanned;
  std::string_view text = line.text;
  while (scanned.size() < count) {
    const double value = take_number(text).value_or(NAN);
    if (!std::isfinite(value)) break;
    scanned.push_back(value);
  }
  for (std::size_t i = 0; i < count; ++i) {
    all.push_back(scanned.size() == count ? scanned[i]
                                          : finite_field(line, i * width, width, "a coefficient of " + name));
  }
}

class EntryReader {
 public:
  EntryReader(const ThermoEntry& entry, const std::map<std::string, double>& elements, Warnings& warnings)
      : entry_(entry),
        elements_(elements),
        warnings_(warnings),
        species_{entry.name, entry.lines[0].where, {}, 0, {}} {}

  Species read() {
    entry_.has_nine_coefficients ? read_nine() : read_seven();
    return std::move(species_);
  }

 private:
  [[noreturn]] void refuse(const ChemkinLine& line, const std::string& cause) const {
    throw InputError(line.where, "in the data of " + entry_.name + ", " + cause);
  }

  void add_atoms(const ChemkinLine& line, const std::string& symbol, const std::string& text) {
    const double count = text.empty() ? 0 : parse_number(text).value_or(NAN);
    if (count == 0) return;
    const auto element = elements_.find(element_symbol(symbol));
    if (element == elements_.end() || !std::isfinite(count)) {
      refuse(line,
             in_quotes(symbol + " " + text) + " is not a known element with its count; each needs its own columns");
    }
    species_.atoms[element->first] += count;
    species_.weight += 1e-3 * element->second * count;
  }

  /// Each field has two columns for the symbol, and the rest for the count.
  void add_atoms_in(const ChemkinLine& line, std::size_t first, std::size_t width, std::size_t fields) {
    const std::string text = in_columns(line.text);
    for (std::size_t at = first; at < first + fields * width; at += width) {
      add_atoms(line, field_of(text, at, 2), field_of(text, at + 2, width - 2));
    }
  }

  void require_mass(const ChemkinLine& line) const {
    if (!std::isnormal(species_.weight) || species_.weight < 0) refuse(line, "the composition gives it no mass");
  }

  /// Large molecules have their composition beyond column 80, or on further lines after an ampersand. Returns the line
  /// that follows.
  std::size_t read_composition() {
    const std::vector<ChemkinLine>& lines = entry_.lines;
    const std::string head = in_columns(lines[0].text);
    std::size_t next = 1;
    for (; next < lines.size() && lines[next - 1].text.back() == '&'; ++next) {
      const std::vector<std::string> pairs = words(lines[next].text.substr(0, lines[next].text.find('&')));
      if (pairs.size() % 2 == 1) refuse(lines[next], "each element needs its count");
      for (std::size_t i = 0; i < pairs.size(); i += 2) add_atoms(lines[next], pairs[i], pairs[i + 1]);
    }
    if (next == 1 && head.size() > 80 && parse_number(field_of(head, 82, 8))) {
      add_atoms_in(lines[0], 80, 10, (head.size() - 71) / 10);
    }
    if (species_.atoms.empty()) {
      add_atoms_in(lines[0], 24, 5, 4);
      if (has_fifth_element()) add_atoms_in(lines[0], 73, 5, 1);
    }
    require_mass(lines[0]);
    return next;
  }

  bool has_fifth_element() const {
    const std::string first = lower_case(field_of(in_columns(entry_.lines[0].text), 73, 1));
    return first >= "a" && first <= "z";
  }

  /// Burcat's and NASA's databases have the molar mass in this place, and Burcat's a letter for its quality before it.
  double read_common_temperature() const {
    const ChemkinLine& head = entry_.lines[0];
    const std::vector<std::string> field = words(field_of(in_columns(head.text), 65, has_fifth_element() ? 8 : 13));
    const bool is_absent = field.empty() || (field[0].size() == 1 && !parse_number(field[0]));
    const double given = is_absent ? 0 : number_in(field[0], head.where);
    const bool is_mass = std::abs(given / (1e3 * species_.weight) - 1) < 1e-3 && given != std::round(given);
    if (given > 0 && !is_mass) return given;
    if (std::isnan(entry_.common_temperature))
      refuse(head, "neither the entry nor its section gives a common temperature");
    return entry_.common_temperature;
  }

  void read_seven() {
    const ChemkinLine& head = entry_.lines[0];
    std::vector<ChemkinLine> rows;
    for (std::size_t i = read_composition(); i < entry_.lines.size(); ++i) {
      const ChemkinLine& line = entry_.lines[i];
      if (!rows.empty() && marker_of(line) != ' ' && line.text == rows.back().text) {
        warnings_.add(line.where, "a repeated line of coefficients is passed over", entry_.name);
        continue;
      }
      const auto due = static_cast<char>('2' + std::min<std::size_t>(rows.size(), 3));
      const char marker = marker_of(line);
      if (marker >= '2' && marker <= '4' && marker != due)
        refuse(line, "the lines are not numbered 1 to 4 in column 80");
      if (marker != due) warnings_.add(line.where, "a line of coefficients lacks its number in column 80", entry_.name);
      rows.push_back(line);
    }
    if (rows.size() != 3)
      refuse(head, "there are " + std::to_string(rows.size()) + " lines of coefficients instead of 3");
    std::vector<double> a;
    for (std::size_t i = 0; i < 3; ++i) add_coefficients(rows[i], i < 2 ? 5 : 4, entry_.name, a);

    const double lowest = finite_field(head, 45, 10, "the lowest temperature of " + entry_.name);
    const double highest = finite_field(head, 55, 10, "the highest temperature of " + entry_.name);
    const double common = read_common_temperature();
    ThermoPiece low{common, {}, {}};
    ThermoPiece high{highest, {}, {}};
    std::copy(a.begin(), a.begin() + 7, high.a);
    std::copy(a.begin() + 7, a.end(), low.a);
    species_.thermo = {low, high};

    const auto is_blank = [](const ThermoPiece& piece) { return std::count(piece.a, piece.a + 7, 0.0) == 7; };
    const bool has_one_range = common <= lowest || common >= highest;
    if (std::equal(low.a, low.a + 7, high.a) || (has_one_range && (is_blank(low) || is_blank(high)))) {
      species_.thermo = {is_blank(low) ? high : low};
    } else if (common == lowest || common == highest) {
      refuse(head, "there is one range of temperature, but two different sets of coefficients");
    }
  }

  void read_nine() {
    const std::vector<ChemkinLine>& lines = entry_.lines;
    if (lines.size() < 5 ||
        finite_field(lines[1], 0, 2, "the number of ranges") * 3 + 2 != static_cast<double>(lines.size())) {
      refuse(lines[0], "each range of temperature needs its three lines");
    }
    add_atoms_in(lines[1], 10, 8, 5);
    require_mass(lines[1]);
    const std::string what = "a number for " + entry_.name;
    double reached = 0;
    for (std::size_t i = 2; i < lines.size(); i += 3) {
      const double from = finite_field(lines[i], 0, 11, what);
      const double to = finite_field(lines[i], 11, 11, what);
      if (to <= std::max(from, 0.0) || (i > 2 && std::abs(from - reached) > 1e-4)) {
        refuse(lines[i], "each range of temperature must rise from where the last has ended");
      }
      std::vector<double> a;
      for (const int field : {0, 1, 2, 3, 4}) a.push_back(finite_field(lines[i + 1], 16 * field, 16, what));
      for (const int field : {0, 1, 3, 4}) a.push_back(finite_field(lines[i + 2], 16 * field, 16, what));
      species_.thermo.push_back(nasa9_piece(a, to));
      reached = to;
    }
  }

  const ThermoEntry& entry_;
  const std::map<std::string, double>& elements_;
  Warnings& warnings_;
  Species species_;
};

/// The second line of an entry of nine coefficients begins with the number of its ranges.
std::size_t ranges_in(const ChemkinLine& line) {
  const double count = parse_number(field_of(line.text, 0, 2)).value_or(0);
  return count >= 1 && field_of(line.text, 2, 1).empty() ? static_cast<std::size_t>(count) : 0;
}

}  // namespace

std::vector<ThermoEntry> thermo_entries(const ChemkinSection& section, Warnings& warnings) {
  const std::vector<ChemkinLine>& lines = section.lines;
  const bool has_nine = lower_case(section.options.text).find("nasa9") != std::string::npos;
  std::size_t i = 0;
  double common = NAN;
  if (const auto first = lines.empty() ? std::vector<std::string>() : words(lines[0].text);
      first.size() >= 3 && parse_number(first[0]) && parse_number(first[1])) {
    common = number_in(first[1], lines[i++].where);
  }

  std::vector<ThermoEntry> entries;
  while (i < lines.size()) {
    const std::vector<std::string> name = words(lines[i].text.substr(0, 24));
    ThermoEntry entry{name.empty() ? "" : name[0], {lines[i]}, has_nine, common};
    const std::size_t due =
        has_nine && i + 1 < lines.size() && ranges_in(lines[i + 1]) > 0 ? 2 + 3 * ranges_in(lines[i + 1]) : 0;
    const auto belongs = [&](const ChemkinLine& line) {
      return has_nine ? entry.lines.size() < due : entry.lines.back().text.back() == '&' || holds_coefficients(line);
    };
    for (++i; i < lines.size() && belongs(lines[i]); ++i) entry.lines.push_back(lines[i]);
    if (entry.lines.size() == 1 && marker_of(entry.lines[0]) != '1') {
      warnings.add(entry.lines[0].where, "a line that belongs to no species is passed over");
    } else {
      entries.push_back(std::move(entry));
    }
  }
  return entries;
}

Species read_thermo_entry(const ThermoEntry& entry, const std::map<std::string, double>& elements, Warnings& warnings) {
  return EntryReader(entry, elements, warnings).read();
}

}  // namespace hemiola::detail
