#include "support/suggest.hpp"

#include <algorithm>
#include <numeric>

namespace hemiola::detail {
namespace {

char folded(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

/// Levenshtein's distance, ignoring case. Two neighbours that have changed places count once.
std::size_t distance(const std::string& a, const std::string& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  const auto same = [&](std::size_t i, std::size_t j) { return folded(a[i - 1]) == folded(b[j - 1]); };
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j - 1] + (same(i, j) ? 0 : 1), above[j] + 1, row[j - 1] + 1});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

bool is_slip_for(const std::string& unknown, const std::string& known) {
  return unknown.size() <= 2 * known.size() && distance(unknown, known) <= 1 + known.size() / 8;
}

std::string suggestion(const std::string& unknown, const std::vector<std::string>& known) {
  constexpr std::size_t few = 16;
  constexpr std::size_t longest = 300;
  if (known.empty() || unknown.size() > longest) return "";
  const std::string* nearest = nullptr;
  std::size_t least = longest;
  for (const std::string& name : known) {
    // A name that holds the unknown one whole, as "mri-gark-erk33a" holds "erk33a", is as near as a slip of one letter.
    const bool holds_it = unknown.size() > 3 && name.find(unknown) != std::string::npos;
    const std::size_t edits = std::min(distance(unknown, name), holds_it ? 1 : longest);
    const std::size_t length = std::max(unknown.size(), name.size());
    const bool is_close = edits < length && edits <= std::clamp<std::size_t>(length / 3, 1, 3);
    if (!is_close || edits >= least) continue;
    nearest = &name;
    least = edits;
  }
  if (nearest != nullptr) return "; did you mean '" + *nearest + "'?";
  if (known.size() > few) return "";
  std::string text;
  for (const std::string& name : known) text += (text.empty() ? "; known here: " : ", ") + name;
  return text;
}

}  // namespace hemiola::detail
