#include "readers/text.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cstring>
#include <filesystem>
#include <fstream>

namespace hemiola::detail {
namespace {

constexpr std::string_view blanks = " \t\n";

std::optional<std::string> to_utf8(std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left > 0) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

/// Only comments and titles can hold more than ASCII, so a wrong guess among 8-bit code pages changes no value.
std::optional<std::string> decode(const std::string& bytes) {
  if (bytes.size() >= 2) {
    if (bytes.compare(0, 2, "\xFF\xFE") == 0 || bytes[1] == '\0') return to_utf8(bytes, "UTF-16LE");
    if (bytes.compare(0, 2, "\xFE\xFF") == 0 || bytes[0] == '\0') return to_utf8(bytes, "UTF-16BE");
  }
  for (const char* encoding : {"UTF-8", "WINDOWS-1252", "ISO-8859-1"}) {
    if (auto text = to_utf8(bytes, encoding)) return text;
  }
  return std::nullopt;
}

std::string replace_all(const std::string& text, std::string_view from, std::string_view to) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t found = 0; (found = text.find(from, done)) != std::string::npos; done = found + from.size()) {
    result.append(text, done, found - done).append(to);
  }
  return result.append(text, done);
}

/// A pipe or a device has no size, and is found too large only by reading it.
std::string read_bytes(const std::string& path, const Location& named_at, std::size_t most) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError(named_at, "cannot open '" + path + "': " + std::strerror(errno));
  if (std::filesystem::is_directory(path)) throw InputError(named_at, "'" + path + "' is a folder, not a file");
  const auto check_size = [&](std::uintmax_t size) {
    if (size <= most) return;
    throw InputError({path, 1},
                     "the file is larger than the limit of " + std::to_string(most / limits::megabyte) + " MB");
  };
  if (std::filesystem::is_regular_file(path)) check_size(std::filesystem::file_size(path));

  std::string bytes;
  for (std::array<char, 1U << 16U> block{}; file; check_size(bytes.size())) {
    file.read(block.data(), block.size());
    bytes.append(block.data(), file.gcount());
  }
  if (file.bad()) throw InputError(named_at, "cannot read '" + path + "': " + std::strerror(errno));
  return bytes;
}

}  // namespace

std::string read_text(const std::string& path, const Location& named_at, std::size_t most_bytes) {
  std::optional<std::string> decoded = decode(read_bytes(path, named_at, most_bytes));
  if (!decoded || decoded->find('\0') != std::string::npos) {
    throw InputError({path, 1}, "this is not a text file in UTF-8, UTF-16 or Windows-1252");
  }
  // Line ends, the byte-order mark, the no-break space, the minus sign, and DOS's end of file.
  const std::pair<std::string_view, std::string_view> plainer[] = {
      {"\r\n", "\n"}, {"\r", "\n"}, {"\xEF\xBB\xBF", ""}, {"\xC2\xA0", " "}, {"\xE2\x88\x92", "-"}, {"\x1A", ""}};
  std::string text = std::move(*decoded);
  for (const auto& [from, to] : plainer) text = replace_all(text, from, to);
  return text;
}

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
