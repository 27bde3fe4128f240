#include "readers/documents/text_file.hpp"

#include <iconv.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>

namespace hemiola::detail {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  std::string_view line_feed;
  std::string_view carriage_return;
  std::vector<const char*> guesses;
};

/// Only comments and titles can hold more than ASCII, so a wrong guess among 8-bit code pages changes no value.
Encoding encoding_of(std::string_view start) {
  if (start.size() >= 2) {
    if (start.substr(0, 2) == "\xFF\xFE" || start[1] == '\0') return {"\n\0"sv, "\r\0"sv, {"UTF-16LE"}};
    if (start.substr(0, 2) == "\xFE\xFF" || start[0] == '\0') return {"\0\n"sv, "\0\r"sv, {"UTF-16BE"}};
  }
  return {"\n", "\r", {"UTF-8", "WINDOWS-1252", "ISO-8859-1"}};
}

/// Where the last line begins, or 0 if it begins before `from`. A carriage return at the very end may have a line feed
/// still to come.
std::size_t last_line(std::string_view bytes, std::size_t from, const Encoding& encoding) {
  const std::size_t unit = encoding.line_feed.size();
  const std::size_t whole = bytes.size() / unit * unit;
  for (std::size_t end = whole; end >= unit && end >= from; end -= unit) {
    const std::string_view last = bytes.substr(end - unit, unit);
    if (last == encoding.line_feed || (last == encoding.carriage_return && end < whole)) return end;
  }
  return 0;
}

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

std::string replace_all(const std::string& text, std::string_view from, std::string_view to) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t found = 0; (found = text.find(from, done)) != std::string::npos; done = found + from.size()) {
    result.append(text, done, found - done).append(to);
  }
  return result.append(text, done);
}

std::string decode(const std::string& bytes, const Encoding& encoding, const std::string& path) {
  std::optional<std::string> text;
  for (const char* guess : encoding.guesses) {
    if (!text) text = to_utf8(bytes, guess);
  }
  if (!text || text->find('\0') != std::string::npos) {
    throw InputError({path, 1}, "this is not a text file in UTF-8, UTF-16 or Windows-1252");
  }
  // Line ends, the byte-order mark, the no-break space, the minus sign, and DOS's end of file.
  const std::pair<std::string_view, std::string_view> plainer[] = {
      {"\r\n", "\n"}, {"\r", "\n"}, {"\xEF\xBB\xBF", ""}, {"\xC2\xA0", " "}, {"\xE2\x88\x92", "-"}, {"\x1A", ""}};
  for (const auto& [from, to] : plainer) text = replace_all(*text, from, to);
  return std::move(*text);
}

}  // namespace

TextFile::TextFile(std::string path, Location named_at, std::size_t most_bytes)
    : path_(std::move(path)), named_at_(std::move(named_at)), most_bytes_(most_bytes) {
  std::error_code unknown;
  if (std::filesystem::is_regular_file(path_, unknown)) return;
  std::string bytes;
  for_each_raw_block([&](const std::string& block) {
    bytes += block;
    return true;
  });
  piped_ = std::move(bytes);
}

std::string TextFile::text() const {
  std::string whole;
  for_each_block([&](const std::string& block) {
    whole += block;
    return true;
  });
  return whole;
}

void TextFile::for_each_line(const std::function<bool(const std::string&, int)>& visit) const {
  int number = 0;
  std::string line;
  for_each_block([&](const std::string& block) {
    for (std::size_t start = 0; start < block.size(); start += line.size() + 1) {
      line.assign(block, start, block.find('\n', start) - start);
      if (!visit(line, ++number)) return false;
    }
    return true;
  });
}

/// A pipe or a device has no size, and is found too large only by reading it.
void TextFile::for_each_raw_block(const BlockVisitor& visit) const {
  if (piped_) return static_cast<void>(visit(*piped_));
  std::ifstream file(path_, std::ios::binary);
  if (!file) throw InputError(named_at_, "cannot open '" + path_ + "': " + std::strerror(errno));
  if (std::filesystem::is_directory(path_)) throw InputError(named_at_, "'" + path_ + "' is a folder, not a file");
  const auto check_size = [&](std::uintmax_t size) {
    if (size <= most_bytes_) return;
    throw InputError({path_, 1},
                     "the file is larger than the limit of " + std::to_string(most_bytes_ / limits::megabyte) + " MB");
  };
  if (std::filesystem::is_regular_file(path_)) check_size(std::filesystem::file_size(path_));

  std::size_t size = 0;
  for (std::string block(1U << 16U, '\0'); file;) {
    file.read(block.data(), static_cast<std::streamsize>(block.size()));
    if (file.bad()) throw InputError(named_at_, "cannot read '" + path_ + "': " + std::strerror(errno));
    block.resize(file.gcount());
    check_size(size += block.size());
    if (!visit(block)) return;
  }
}

void TextFile::for_each_block(const BlockVisitor& visit) const {
  std::optional<Encoding> encoding;
  std::string pending;
  bool goes_on = true;
  for_each_raw_block([&](const std::string& block) {
    if (!encoding) encoding = encoding_of(block);
    pending += block;
    const std::size_t cut = last_line(pending, pending.size() - block.size(), *encoding);
    if (cut > 0) goes_on = visit(decode(pending.substr(0, cut), *encoding, path_));
    pending.erase(0, cut);
    return goes_on;
  });
  if (goes_on) visit(decode(pending, *encoding, path_));
}

}  // namespace hemiola::detail
