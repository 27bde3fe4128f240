#pragma once

#include "readers/documents/named_file.hpp"
#include "support/warnings.hpp"

namespace hemiola::detail {

/// Where the lines of thermodynamic data have their numbers, counting from 0.
inline constexpr std::size_t marker_column = 79;

/// A line that is not blank, without its comment. Tabs have become blanks.
struct ChemkinLine {
  std::string text;
  Location where;
};

struct ChemkinSection {
  enum class Kind { elements, species, thermo, reactions, transport };

  Kind kind;
  ChemkinLine options;  ///< What follows the keyword. For elements and species, that is among the lines.
  std::vector<ChemkinLine> lines;
};

/// Divides a file at its keywords. One of thermodynamic data alone may lack its keyword.
std::vector<ChemkinSection> read_chemkin_sections(const NamedFile& file, bool is_thermo_file, Problems& problems,
                                                  Warnings& warnings);

/// A word, and what stands between slashes after it, as in "LOW / 1e18 0 0 /" or "H2O/6/".
struct SlashedItem {
  std::string word;
  std::optional<std::string> argument;
};

std::vector<SlashedItem> slashed_items(const ChemkinLine& line, Warnings& warnings);

/// The words of some text, with a number such as "0.869E 01" as one.
std::vector<std::string> words_and_numbers(const std::string& text);

/// Throws unless the word is a finite number.
double number_in(const std::string& word, const Location& where);

}  // namespace hemiola::detail
