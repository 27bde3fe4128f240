#pragma once

#include "support/input_error.hpp"

#include <vector>

namespace hemiola::detail {

/// What is amiss in the input without keeping it from being read.
class Warnings {
 public:
  /// `cause` is the same for all warnings of a kind, and `subject` says what this one is about.
  void add(const Location& where, const std::string& cause, const std::string& subject = "");

  /// Takes in those of another part of the input.
  void add(const Warnings& others) { kinds_.insert(kinds_.end(), others.kinds_.begin(), others.kinds_.end()); }

  /// Lines of the form "file:line: warning: cause: subject", for the first of each kind or for all.
  std::string brief() const { return text(1); }
  std::string in_full() const { return text(limits::problems); }

 private:
  struct Kind {
    std::string cause;
    std::vector<std::string> lines;
    int count = 0;
  };

  std::string text(int most_of_a_kind) const;

  std::vector<Kind> kinds_;
};

}  // namespace hemiola::detail
