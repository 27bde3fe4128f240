#pragma once

#include "backends/backends.hpp"
#include "cases/case.hpp"

namespace hemiola::detail {

/// Every occurrence of every event, by member and then in the order of time.
struct Occurrences {
  std::vector<std::int64_t> members;
  std::vector<std::int64_t> events;
  std::vector<double> times;
  std::vector<double> rows;  ///< The model's columns at each. Those of sensitivities are NaN.
};

/// Runs the case again to find them. A run seeks only the first of each event, since its room is fixed in advance.
Occurrences find_occurrences(const Case& definition, const Backend& backend, Monitor& monitor);

}  // namespace hemiola::detail
