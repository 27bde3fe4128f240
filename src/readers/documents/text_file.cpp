#include "readers/documents/text_file.hpp"

#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>
#include <unicode/ustring.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>

namespace hemiola::detail {
namespace {

constexpr std::size_t block_bytes = std::size_t{1} << 16U;

bool is_ascii(unsigned char byte) { return byte < 0x80; }

/// ICU knows Unicode by its structure, but code pages only by the language of the text, of which a file of numbers has
/// too little. So only its guesses of Unicode count.
const char* encoding_of(std::string_view bytes) {
  // It gives 10 to any bytes as UTF-16, and up to 25 to UTF-8 that is all ASCII or has faults.
  static const std::map<std::string, int> least_confidence{{"UTF-8", 26}, {"UTF-16BE", 11}, {"UTF-16LE", 11}};
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
  ucsdet_setText(detector.getAlias(), bytes.data(), static_cast<std::int32_t>(bytes.size()), &status);
  std::int32_t count = 0;
  const UCharsetMatch** guesses = ucsdet_detectAll(detector.getAlias(), &count, &status);
  for (std::int32_t i = 0; i < count; ++i) {
    const auto known = least_confidence.find(ucsdet_getName(guesses[i], &status));
    if (known != least_confidence.end() && ucsdet_getConfidence(guesses[i], &status) >= known->second) {
      return known->first.c_str();
    }
  }
  return "windows-1252";
}

/// Turns a file's bytes into UTF-8, one block after another.
class Decoder {
 public:
  explicit Decoder(const std::string& path) : place_{path, 1} {}

  std::string decode(std::string_view bytes, bool is_last) {
    if (!is_settled_) {
      // A file that begins in ASCII shows its encoding only in a later block.
      const bool says_nothing = std::all_of(bytes.begin(), bytes.end(), is_ascii);
      if (converter_.isNull() || !says_nothing) converter_.adoptInstead(ucnv_open(encoding_of(bytes), &status_));
      is_settled_ = !says_nothing || U_FAILURE(status_) || ucnv_getMinCharSize(converter_.getAlias()) > 1;
    }
    std::u16string units(bytes.size() + 2, u'\0');
    const char* in = bytes.data();
    char16_t* out = units.data();
    ucnv_toUnicode(converter_.getAlias(), &out, out + units.size(), &in, in + bytes.size(), nullptr, is_last ? 1 : 0,
                   &status_);
    units.resize(out - units.data());
    make_plain(units);

    std::string text(3 * units.size(), '\0');
    std::int32_t length = 0;
    u_strToUTF8(text.data(), static_cast<std::int32_t>(text.size()), &length, units.data(),
                static_cast<std::int32_t>(units.size()), &status_);
    if (U_FAILURE(status_)) throw InputError(place_, std::string("ICU cannot decode this: ") + u_errorName(status_));
    text.resize(length);
    return text;
  }

 private:
  void make_plain(std::u16string& units) {
    constexpr char16_t byte_order_mark = 0xFEFF, end_of_dos_file = 0x1A, no_break_space = 0xA0, minus_sign = 0x2212;
    char16_t* kept = units.data();
    char16_t last = last_;
    for (const char16_t unit : units) {
      if (unit >= ' ' && unit < no_break_space) {
        *kept++ = unit;
      } else if (unit == 0) {
        throw InputError(place_, "this is not a text file in UTF-8, UTF-16 or Windows-1252");
      } else if (unit == '\r' || (unit == '\n' && last != '\r')) {
        *kept++ = '\n';
        ++place_.line;
      } else if (unit != '\n' && unit != byte_order_mark && unit != end_of_dos_file) {
        *kept++ = unit == no_break_space ? u' ' : unit == minus_sign ? u'-' : unit;
      }
      last = unit;
    }
    last_ = last;
    units.resize(kept - units.data());
  }

  Location place_;
  bool is_settled_ = false;
  char16_t last_ = 0;
  UErrorCode status_ = U_ZERO_ERROR;  ///< Once it holds a failure, ICU's functions do nothing.
  icu::LocalUConverterPointer converter_;
};

/// The length up to the last byte of ASCII, after which no character of UTF-8 is cut in two.
std::size_t whole_characters(std::string_view bytes) {
  const auto last = std::find_if(bytes.rbegin(), bytes.rend(), is_ascii);
  return last == bytes.rend() ? bytes.size() : bytes.rend() - last;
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
  bool goes_on = true;
  for_each_block([&](const std::string& block) {
    std::size_t start = 0;
    for (std::size_t end = 0; goes_on && (end = block.find('\n', start)) != std::string::npos; start = end + 1) {
      goes_on = visit(line.append(block, start, end - start), ++number);
      line.clear();
    }
    line.append(block, start);
    return goes_on;
  });
  if (goes_on && !line.empty()) visit(line, ++number);
}

/// A pipe or a device has no size, and is found too large only by reading it.
void TextFile::for_each_raw_block(const BlockVisitor& visit) const {
  if (piped_) {
    for (std::size_t at = 0; at < piped_->size() && visit(piped_->substr(at, block_bytes));) at += block_bytes;
    return;
  }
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
  for (std::string block(block_bytes, '\0'); file;) {
    file.read(block.data(), static_cast<std::streamsize>(block.size()));
    if (file.bad()) throw InputError(named_at_, "cannot read '" + path_ + "': " + std::strerror(errno));
    block.resize(file.gcount());
    check_size(size += block.size());
    if (!visit(block)) return;
  }
}

void TextFile::for_each_block(const BlockVisitor& visit) const {
  Decoder decoder(path_);
  std::string pending;
  bool goes_on = true;
  for_each_raw_block([&](const std::string& block) {
    pending += block;
    if (pending.size() < block_bytes) return true;
    const std::size_t cut = whole_characters(pending);
    goes_on = visit(decoder.decode({pending.data(), cut}, false));
    pending.erase(0, cut);
    return goes_on;
  });
  if (goes_on) visit(decoder.decode(pending, true));
}

}  // namespace hemiola::detail
