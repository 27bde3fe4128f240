#include "support/text.hpp"

#include <algorithm>
#include <charconv>

namespace hemiola::detail {
namespace {

constexpr std::string_view blanks = " \t\n";

}  // namespace

std::string_view trim(std::string_view text) {
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.emplace_back(text.substr(start, end - start));
    start = end + 1;
  }
  return parts;
}

std::vector<std::string> words(std::string_view text) {
  std::vector<std::string> found;
  for (text = trim(text); !text.empty(); text = trim(text.substr(found.back().size()))) {
    found.emplace_back(text.substr(0, text.find_first_of(blanks)));
  }
  return found;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

bool begins_with(std::string_view text, std::string_view prefix) { return text.substr(0, prefix.size()) == prefix; }

std::optional<int> match_name(const std::string& name, const std::vector<std::string>& known) {
  const auto exact = std::find(known.begin(), known.end(), name);
  if (exact != known.end()) return static_cast<int>(exact - known.begin());
  const auto alike = [lower = lower_case(name)](const std::string& other) { return lower_case(other) == lower; };
  if (std::count_if(known.begin(), known.end(), alike) != 1) return std::nullopt;
  return static_cast<int>(std::find_if(known.begin(), known.end(), alike) - known.begin());
}

std::optional<double> parse_number(std::string_view text) {
  std::string plain = lower_case(trim(text));
  if (plain.size() > 1 && plain[0] == '+' && plain[1] != '-') plain.erase(0, 1);
  if (plain == ".nan" || plain == ".inf") plain.erase(0, 1);
  std::replace(plain.begin(), plain.end(), 'd', 'e');
  double value = 0;
  const char* end = plain.data() + plain.size();
  const auto [stop, error] = std::from_chars(plain.data(), end, value);
  if (error != std::errc() || stop != end) return std::nullopt;
  return value;
}

std::optional<double> parse_field(std::string_view text) {
  if (const auto plain = parse_number(text)) return plain;
  std::string mended = lower_case(trim(text));
  const std::size_t mark = mended.find_last_not_of("0123456789");
  if (mark == std::string::npos || mended.find('.') >= mark) return std::nullopt;
  const std::size_t digits = mended.size() - mark - 1;
  if (mended.compare(mark - 1, 2, "e ") == 0 && digits == 2) return parse_number(mended.replace(mark, 1, "+"));
  const bool is_sign = mended[mark] == '+' || mended[mark] == '-';
  return is_sign && digits == 3 ? parse_number(mended.insert(mark, "e")) : std::nullopt;
}

}  // namespace hemiola::detail
