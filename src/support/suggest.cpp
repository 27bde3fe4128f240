#include "support/suggest.hpp"

#include <algorithm>
#include <numeric>

namespace hemiola::detail {
namespace {

char folded(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

/// Levenshtein's distance, ignoring case.
std::size_t distance(const std::string& a, const std::string& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (folded(c) == folded(b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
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
  // A name that holds the unknown one whole, as "mri-gark-erk33a" holds "erk33a", is as near as a slip of one letter.
  const auto score = [&](const std::string& name) {
    const std::size_t edits = distance(unknown, name);
    return unknown.size() > 3 && name.find(unknown) != std::string::npos ? std::min<std::size_t>(edits, 1) : edits;
  };
  const std::string& nearest = *std::min_element(
      known.begin(), known.end(), [&](const std::string& a, const std::string& b) { return score(a) < score(b); });

  std::string text = "; did you mean '" + nearest + "'?";
  if (2 * score(nearest) > unknown.size() && known.size() > 1 && known.size() <= few) {
    text += " Known here:";
    for (const std::string& name : known) text += (&name == &known.front() ? " " : ", ") + name;
  }
  return text;
}

}  // namespace hemiola::detail
