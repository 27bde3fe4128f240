// The columns are those of the CHEMKIN manual for seven coefficients, and of NASA RP-1311, appendix A, for nine. Here
// they count from 0.

#include "readers/chemkin/thermo_entries.hpp"

#include "chemistry/elements.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

constexpr std::size_t phase_column = 44;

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

bool has_letter_at(const std::string& text, std::size_t column) {
  const std::string found = lower_case(field_of(text, column, 1));
  return found >= "a" && found <= "z";
}

/// The last digit of an exponent that has slipped into that column is none.
char marker_of(const ChemkinLine& line) {
  const std::string text = in_columns(line.text);
  if (text.size() <= marker_column || text.find_first_of("+-", marker_column - 2) < marker_column) return ' ';
  return text[marker_column];
}

/// The words of some text, if the first two are a range of temperatures. Otherwise none.
std::vector<std::string> temperatures_in(const std::string& text) {
  constexpr double hottest = 1e5;
  const std::vector<std::string> all = words_and_numbers(text);
  const auto at = [&](std::size_t i) { return i < all.size() ? parse_number(all[i]).value_or(NAN) : NAN; };
  return 0 <= at(0) && at(0) < at(1) && at(1) <= hottest ? all : std::vector<std::string>();
}

/// The G that stands between the composition and the temperatures shows how far a first line has slipped.
std::size_t column_of_phase(const std::string& head) {
  constexpr std::size_t farthest = 12;
  for (std::size_t at = phase_column - farthest; at <= phase_column + farthest && at < head.size(); ++at) {
    const bool is_gas = (head[at] == 'G' || head[at] == 'g') && !has_letter_at(head, at - 1);
    if (is_gas && !temperatures_in(head.substr(at + 1)).empty()) return at;
  }
  return phase_column;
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
        head_(in_columns(entry.lines[0].text)),
        phase_(column_of_phase(head_)),
        species_{entry.name, entry.lines[0].where, {}, 0, {}} {}

  Species read() {
    entry_.has_nine_coefficients ? read_nine() : read_seven();
    return std::move(species_);
  }

 private:
  using Atoms = std::map<std::string, double>;

  struct Temperatures {
    double lowest;
    double highest;
    double common;
  };

  [[noreturn]] void refuse(const ChemkinLine& line, const std::string& cause) const {
    throw InputError(line.where, "in the data of " + entry_.name + ", " + cause);
  }

  /// Returns whether it is a known element with its count. A count of 0 stands for none.
  bool add_atoms(const std::string& symbol, const std::string& text, Atoms& atoms) const {
    const double count = text.empty() ? 0 : parse_number(text).value_or(NAN);
    if (count == 0) return true;
    if (elements_.count(element_symbol(symbol)) == 0 || !std::isfinite(count)) return false;
    atoms[element_symbol(symbol)] += count;
    return true;
  }

  void require_atoms(const ChemkinLine& line, const std::string& symbol, const std::string& text) {
    if (add_atoms(symbol, text, species_.atoms)) return;
    refuse(line, in_quotes(symbol + " " + text) + " is not a known element with its count; each needs its own columns");
  }

  /// Each field has two columns for the symbol, and the rest for the count.
  void add_atoms_in(const ChemkinLine& line, std::size_t first, std::size_t width, std::size_t fields) {
    const std::string text = in_columns(line.text);
    for (std::size_t at = first; at < first + fields * width; at += width) {
      require_atoms(line, field_of(text, at, 2), field_of(text, at + 2, width - 2));
    }
  }

  /// The atoms in the fields of five columns from `first` up to the phase, or none unless each field is in good order.
  Atoms atoms_from(std::size_t first) const {
    const std::string text = head_.substr(0, phase_);
    Atoms atoms;
    for (std::size_t at = first; at < phase_; at += 5) {
      const std::string symbol = field_of(text, at, 2);
      const std::string count = field_of(text, at + 2, 3);
      const bool is_cut = count.empty() && parse_number(symbol).value_or(0) != 0;
      if (is_cut || !add_atoms(symbol, count, atoms)) return {};
    }
    return atoms;
  }

  /// If the phase has slipped, the composition may have slipped with it, or only the blanks after it may be amiss.
  void add_atoms_before_phase() {
    const ChemkinLine& line = entry_.lines[0];
    if (phase_ == phase_column) return add_atoms_in(line, 24, 5, 4);
    const Atoms in_place = atoms_from(24);
    const Atoms slipped = atoms_from(phase_ - 20);
    if (in_place.empty() == slipped.empty() && (in_place.empty() || in_place != slipped)) {
      refuse(line,
             "the line has slipped, and its elements are in doubt; they belong in columns 25 to 44, before the G");
    }
    species_.atoms = in_place.empty() ? slipped : in_place;
    warnings_.add(line.where, "a species' first line has slipped out of its columns, and is read from its G",
                  entry_.name);
  }

  void weigh(const ChemkinLine& line) {
    for (const auto& [symbol, count] : species_.atoms) species_.weight += 1e-3 * elements_.at(symbol) * count;
    if (!std::isnormal(species_.weight) || species_.weight < 0) refuse(line, "the composition gives it no mass");
  }

  /// Large molecules have their composition beyond column 80, or on further lines after an ampersand. Returns the line
  /// that follows.
  std::size_t read_composition() {
    const std::vector<ChemkinLine>& lines = entry_.lines;
    std::size_t next = 1;
    for (; next < lines.size() && lines[next - 1].text.back() == '&'; ++next) {
      const std::vector<std::string> pairs = words(lines[next].text.substr(0, lines[next].text.find('&')));
      if (pairs.size() % 2 == 1) refuse(lines[next], "each element needs its count");
      for (std::size_t i = 0; i < pairs.size(); i += 2) require_atoms(lines[next], pairs[i], pairs[i + 1]);
    }
    if (next == 1 && marker_of(lines[0]) == '1' && has_letter_at(field_of(head_, 80, 2), 0) &&
        parse_number(field_of(head_, 82, 8))) {
      add_atoms_in(lines[0], 80, 10, (head_.size() - 71) / 10);
    }
    if (species_.atoms.empty()) {
      add_atoms_before_phase();
      if (const std::optional<std::size_t> fifth = fifth_element()) add_atoms_in(lines[0], *fifth, 5, 1);
    }
    weigh(lines[0]);
    return next;
  }

  /// The column of its symbol, after the three temperatures.
  std::optional<std::size_t> fifth_element() const {
    for (std::size_t at = phase_ + 27; at < phase_ + 33; ++at) {
      const bool has_count = parse_number(field_of(head_, at + 2, 3)) && head_.find_first_of("+-", at) != at + 1;
      if (has_letter_at(head_, at) && (has_count || at == phase_ + 29)) return at;
    }
    return std::nullopt;
  }

  /// Numbers that stand apart are read wherever they stand, and others by their columns.
  Temperatures read_temperatures() const {
    const ChemkinLine& line = entry_.lines[0];
    const bool is_numbered = phase_ == phase_column && marker_of(line) == '1' &&
                             head_.find_first_of(".0123456789", marker_column + 1) != marker_column + 1;
    const std::string text = head_.substr(0, fifth_element().value_or(is_numbered ? marker_column : head_.size()));
    if (const auto apart = temperatures_in(field_of(text, phase_ + 1, text.size())); !apart.empty()) {
      return {number_in(apart[0], line.where), number_in(apart[1], line.where),
              common_temperature(apart.size() > 2 ? apart[2] : "")};
    }
    const std::vector<std::string> third = words(field_of(text, 65, 13));
    return {finite_field(line, 45, 10, "the lowest temperature of " + entry_.name),
            finite_field(line, 55, 10, "the highest temperature of " + entry_.name),
            common_temperature(third.empty() ? "" : third[0])};
  }

  /// Burcat's and NASA's databases have the molar mass in this place, and Burcat's a letter for its quality before it.
  /// Where the place is blank, the next word is the number of the line.
  double common_temperature(const std::string& word) const {
    const ChemkinLine& head = entry_.lines[0];
    const double given = word.size() <= 1 || word == "1&" ? 0 : number_in(word, head.where);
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

    const auto [lowest, highest, common] = read_temperatures();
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
    weigh(lines[1]);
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
  std::string head_;   ///< The first line, by columns.
  std::size_t phase_;  ///< The column of its phase.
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
