#pragma once

#include "support/limits.hpp"

#include <stdexcept>
#include <string>

namespace hemiola::detail {

/// A place in the input. Line 0 stands for a whole file, or for an argument of the command.
struct Location {
  std::string file;
  int line = 0;

  std::string text() const { return line > 0 ? file + ":" + std::to_string(line) : file; }
};

/// A message quotes the input, whose control characters must not reach a terminal or start a line.
inline std::string printable(std::string text) {
  for (char& c : text) c = static_cast<unsigned char>(c) < ' ' ? ' ' : c;
  return text;
}

/// Some input for a message, cut short if it is long.
inline std::string in_quotes(const std::string& text) {
  constexpr std::size_t longest = 80;
  return "'" + text.substr(0, longest) + (text.size() > longest ? "...'" : "'");
}

/// Bad input. The message has one line for each problem, as "file:line: error: cause".
class InputError : public std::runtime_error {
 public:
  InputError(const Location& where, const std::string& cause)
      : runtime_error(where.text() + ": error: " + printable(cause)) {}
  explicit InputError(const std::string& lines) : runtime_error(lines) {}
};

/// Gathers the problems of independent parts of the input, so that one run reports them all.
class Problems {
 public:
  /// Runs `read`, and keeps any InputError that it throws. Returns whether there was none.
  template <class Read>
  bool check(const Read& read) {
    try {
      read();
      return true;
    } catch (const InputError& error) {
      add(error);
      return false;
    }
  }

  /// Throws once there are too many to be of use.
  void add(const InputError& error) {
    if (++count_ > limits::problems) throw InputError(lines_ + "\n... and more");
    lines_ += (lines_.empty() ? "" : "\n") + std::string(error.what());
  }

  void throw_if_any() const {
    if (count_ > 0) throw InputError(lines_);
  }

 private:
  std::string lines_;
  int count_ = 0;
};

}  // namespace hemiola::detail
