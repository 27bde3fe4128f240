#pragma once

#include "support/warnings.hpp"

namespace hemiola::detail {

/// The amounts of one mixture, as they are given. An integration leaves some a trace below 0, and its result must serve
/// as the next start. So a negative amount counts as 0, provided that it is tiny beside the largest.
class GivenAmounts {
 public:
  /// The amount to use. `describe()` names it in a message, and is seldom called.
  template <class Describe>
  double take(double amount, const Location& where, const Describe& describe) {
    if (amount > largest_) largest_ = amount;
    if (amount < least_) {
      least_ = amount;
      where_ = where;
      subject_ = describe();
    }
    return amount < 0 ? 0 : amount;
  }

  /// Once all are known. Throws InputError.
  void check(Warnings& warnings) const;

 private:
  double largest_ = 0;
  double least_ = 0;
  Location where_;
  std::string subject_;
};

}  // namespace hemiola::detail
