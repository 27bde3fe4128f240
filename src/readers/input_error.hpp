#pragma once

#include <stdexcept>
#include <string>

namespace hemiola::detail {

/// A place in the input. Line 0 stands for a whole file, or for an argument of the command.
struct Location {
  std::string file;
  int line = 0;

  std::string text() const { return line > 0 ? file + ":" + std::to_string(line) : file; }
};

/// Bad input. The message has one line for each problem, as "file:line: error: cause".
class InputError : public std::runtime_error {
 public:
  InputError(const Location& where, const std::string& cause) : runtime_error(where.text() + ": error: " + cause) {}
  explicit InputError(const std::string& lines) : runtime_error(lines) {}
};

/// Gathers the problems of independent parts of the input, so that one run reports them all.
class Problems {
 public:
  /// Runs `read`, and keeps any InputError that it throws.
  template <class Read>
  void check(const Read& read) {
    try {
      read();
    } catch (const InputError& error) {
      add(error);
    }
  }

  void add(const InputError& error) {
    if (++count_ <= most_shown) lines_ += (lines_.empty() ? "" : "\n") + std::string(error.what());
  }

  void throw_if_any() const {
    if (count_ > most_shown) throw InputError(lines_ + "\n... and " + std::to_string(count_ - most_shown) + " more");
    if (count_ > 0) throw InputError(lines_);
  }

 private:
  static constexpr int most_shown = 100;

  std::string lines_;
  int count_ = 0;
};

}  // namespace hemiola::detail
