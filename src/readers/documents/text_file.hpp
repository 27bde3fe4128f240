#pragma once

#include "support/input_error.hpp"

#include <functional>
#include <optional>

namespace hemiola::detail {

/// A text file, which is read as UTF-8 with "\n" line ends from UTF-8, UTF-16 or Windows-1252 with any line ends. It
/// can be read many times, and only a pipe is held in memory for that. A file that cannot be read is blamed on
/// `named_at`.
class TextFile {
 public:
  TextFile(std::string path, Location named_at, std::size_t most_bytes = limits::file_bytes);

  std::string text() const;

  /// Calls `visit(line, number)` until it returns false.
  void for_each_line(const std::function<bool(const std::string&, int)>& visit) const;

 private:
  using BlockVisitor = std::function<bool(const std::string&)>;

  void for_each_raw_block(const BlockVisitor& visit) const;

  /// The text, in blocks of whole characters.
  void for_each_block(const BlockVisitor& visit) const;

  std::string path_;
  Location named_at_;
  std::size_t most_bytes_;
  std::optional<std::string> piped_;
};

}  // namespace hemiola::detail
