#pragma once

#include <cstdio>
#include <string>
#include <string_view>

namespace hemiola::detail {

/// Standard output, or a file that takes the place of an earlier one only once it is whole. Errors throw.
class OutputFile {
 public:
  /// An empty path stands for standard output.
  explicit OutputFile(std::string path);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  OutputFile(OutputFile&&) = delete;
  OutputFile& operator=(OutputFile&&) = delete;

  void write(std::string_view text);
  void finish();

 private:
  [[noreturn]] void fail() const;

  std::string path_;
  std::string draft_;  ///< Where the text goes until `finish`; empty if it goes straight to its place.
  std::FILE* file_ = stdout;
  bool has_text_ = false;
};

}  // namespace hemiola::detail
