#include "readers/chemkin/sections.hpp"

#include "readers/documents/text_file.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace hemiola::detail {
namespace {

using SectionKind = ChemkinSection::Kind;

constexpr std::array<const char*, 5> section_names = {"ELEMENTS", "SPECIES", "THERMO", "REACTIONS", "TRANSPORT"};

/// A tab reaches to every eighth column, unless the line has its number in column 80 with each tab as one blank.
std::string without_tabs(const std::string& line) {
  const bool is_numbered = line.size() > marker_column && line[marker_column] >= '1' && line[marker_column] <= '4' &&
                           line.find_first_of(" \t", marker_column - 1) == marker_column - 1;
  std::string text;
  for (const char c : line) {
    if (c == '\t') {
      text.append(is_numbered ? 1 : 8 - text.size() % 8, ' ');
    } else {
      text += c == '\f' ? ' ' : c;
    }
  }
  return text;
}

std::vector<ChemkinLine> significant_lines(const NamedFile& file) {
  std::vector<ChemkinLine> lines;
  int number = 0;
  for (const std::string& line : split(TextFile(file.path, file.named_at).text(), '\n')) {
    std::string text = without_tabs(line.substr(0, line.find('!')));
    text.erase(text.find_last_not_of(' ') + 1);
    ++number;
    if (!text.empty()) lines.push_back({std::move(text), {file.path, number}});
  }
  return lines;
}

/// A keyword may be cut to four letters.
std::optional<SectionKind> section_named(const std::string& word) {
  for (std::size_t k = 0; k < section_names.size() && word.size() >= 4; ++k) {
    if (begins_with(lower_case(section_names.at(k)), lower_case(word))) return static_cast<SectionKind>(k);
  }
  return std::nullopt;
}

bool is_end(const std::string& word) { return lower_case(word) == "end" || lower_case(word) == "endofdata"; }

class Divider {
 public:
  Divider(Problems& problems, Warnings& warnings) : problems_(problems), warnings_(warnings) {}

  void open(SectionKind kind, const Location& where) {
    if (is_open_) warnings_.add(where, "a section lacks its END", name_of_last());
    sections_.push_back({kind, {"", where}, {}});
    is_open_ = true;
    is_astray_ = false;
  }

  /// Lists of names are in free form, and can share a line with their keyword and their END.
  void take(const ChemkinLine& line) {
    const std::vector<std::string> all = words(line.text);
    for (auto word = all.begin(); word != all.end(); ++word) {
      if (const std::optional<SectionKind> kind = section_named(*word); kind && !is_prose(*kind, all.size())) {
        open(*kind, line.where);
        if (is_in_list()) continue;
        while (++word != all.end()) sections_.back().options.text += *word + " ";
        return;
      }
      if (is_end(*word)) {
        is_open_ = false;
      } else if (is_in_list()) {
        add_to_list(*word, line.where);
      } else {
        return is_open_ ? sections_.back().lines.push_back(line) : pass_over(*word, line);
      }
    }
  }

  bool is_open() const { return is_open_; }

  std::vector<ChemkinSection> finish(const Location& end) {
    if (is_open_) warnings_.add(end, "the file ends without END, and may have been cut short", name_of_last());
    return std::move(sections_);
  }

 private:
  std::string name_of_last() const { return section_names.at(static_cast<int>(sections_.back().kind)); }
  bool is_in_list() const { return is_open_ && sections_.back().kind <= SectionKind::species; }

  /// A title or a closing note may begin with a keyword, as in "Reaction mechanism of ...".
  bool is_prose(SectionKind kind, std::size_t length) const {
    if (sections_.empty()) return kind > SectionKind::thermo;
    return !is_open_ && sections_.back().kind == SectionKind::reactions && (kind < SectionKind::thermo || length > 3);
  }

  void add_to_list(const std::string& word, const Location& where) {
    std::vector<ChemkinLine>& lines = sections_.back().lines;
    if (lines.empty() || lines.back().where.line != where.line) lines.push_back({"", where});
    lines.back().text += word + " ";
  }

  /// CHEMKIN reads nothing after the reactions' END, where some files have their references.
  void pass_over(const std::string& word, const ChemkinLine& line) {
    const std::string lower = lower_case(word);
    if (lower == "site" || lower == "material" || begins_with(lower, "site/") || begins_with(lower, "bulk/")) {
      throw InputError(line.where, "this is surface chemistry, and Hemiola reads gas-phase mechanisms only");
    }
    if (is_astray_) return;
    is_astray_ = true;
    if (sections_.empty() || sections_.back().kind == SectionKind::reactions) {
      warnings_.add(line.where, "text outside all sections is passed over", in_quotes(std::string(trim(line.text))));
    } else {
      problems_.add({line.where, "unknown section " + in_quotes(word) +
                                     "; expected ELEMENTS, SPECIES, THERMO, REACTIONS or TRANSPORT"});
    }
  }

  Problems& problems_;
  Warnings& warnings_;
  std::vector<ChemkinSection> sections_;
  bool is_open_ = false;
  bool is_astray_ = false;
};

}  // namespace

std::vector<ChemkinSection> read_chemkin_sections(const NamedFile& file, bool is_thermo_file, Problems& problems,
                                                  Warnings& warnings) {
  const std::vector<ChemkinLine> lines = significant_lines(file);
  if (lines.empty()) throw InputError({file.path, 1}, "the file is empty");
  Divider divider(problems, warnings);
  auto line = lines.begin();
  if (is_thermo_file) {
    line = std::find_if(lines.begin(), lines.end(), [](const ChemkinLine& one) {
      return section_named(words(one.text).front()) == SectionKind::thermo;
    });
    if (line == lines.end()) divider.open(SectionKind::thermo, (line = lines.begin())->where);
  }
  for (; line != lines.end(); ++line) {
    divider.take(*line);
    if (is_thermo_file && !divider.is_open()) break;
  }
  return divider.finish(lines.back().where);
}

std::vector<SlashedItem> slashed_items(const ChemkinLine& line, Warnings& warnings) {
  const std::vector<std::string> pieces = split(line.text, '/');
  std::vector<SlashedItem> items;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const std::vector<std::string> names = words(pieces[i]);
    for (const std::string& name : names) items.push_back({name, std::nullopt});
    if (++i == pieces.size()) break;
    if (i + 1 == pieces.size() && trim(pieces[i]).empty()) {
      warnings.add(line.where, "a '/' with nothing after it is passed over");
      break;
    }
    if (names.empty()) throw InputError(line.where, "a '/' lacks its partner, or a name before it");
    items.back().argument = pieces[i];
    if (i + 1 == pieces.size()) {
      warnings.add(line.where, "a closing '/' is missing, and the end of the line stands for it", names.back());
      break;
    }

    // A unit such as CAL/MOLE has a slash of its own.
    const std::string next = lower_case(trim(pieces[i + 1]));
    if (lower_case(names.back()) == "units" && (next == "mol" || next == "mole")) ++i;
  }
  return items;
}

std::vector<std::string> words_and_numbers(const std::string& text) {
  std::vector<std::string> found;
  for (const std::string& word : words(text)) {
    if (!found.empty() && word.size() == 2 && parse_field(found.back() + " " + word)) {
      found.back() += "+" + word;
    } else {
      found.push_back(word);
    }
  }
  return found;
}

double number_in(const std::string& word, const Location& where) {
  const double value = parse_number(word).value_or(NAN);
  if (std::isfinite(value)) return value;
  const std::size_t sign = word.find_first_of("+-", 1);
  const bool lacks_letter = sign != std::string::npos && parse_number(word.substr(0, sign));
  throw InputError(where, in_quotes(word) + " is not a number" + (lacks_letter ? "; its exponent needs an E" : ""));
}

}  // namespace hemiola::detail
