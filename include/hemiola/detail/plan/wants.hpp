#pragma once

namespace hemiola::detail {

/// What the members of a launch may need. A native kernel for a GPU leaves out the rest.
struct Wants {
  bool saves = true;
  bool occurrences = true;
  bool other_start = true;  ///< Than 0, so that they may run towards that.

  constexpr bool is_within(const Wants& offered) const {
    return (offered.saves || !saves) && (offered.occurrences || !occurrences) && (offered.other_start || !other_start);
  }
};

template <class Members>
inline constexpr Wants wants_of = {};

}  // namespace hemiola::detail
