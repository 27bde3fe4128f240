#include "readers/case/amounts.hpp"

#include <fmt/format.h>

namespace hemiola::detail {

void GivenAmounts::check(Warnings& warnings) const {
  // The default tolerances leave far less than the first. A slip of the sign in a trace gas could pass the second.
  constexpr double unremarkable = 1e-10;
  constexpr double most = 1e-6;
  const double share = -least_ / (largest_ > 0 ? largest_ : 1);
  if (share <= unremarkable) return;
  const std::string found = fmt::format("{} is {}", subject_, least_);
  if (share > most) {
    throw InputError(where_,
                     fmt::format("an amount must be 0 or more, but {}; it may be negative only by {:g} of the largest",
                                 found, most));
  }
  warnings.add(where_, "a slightly negative amount counts as 0", found);
}

}  // namespace hemiola::detail
