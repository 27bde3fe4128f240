#pragma once

#include "cases/case.hpp"
#include "readers/documents/node.hpp"

namespace hemiola::detail {

/// Reads the start, the end and the saved times. The members come first, since they may have ends of their own.
void read_time(const Node& section, Case& result);

inline constexpr int most_saves = 10'000'000;

/// What is wrong with a list of times, or with one of its items.
struct TimesFault {
  std::optional<std::size_t> item;
  std::string cause;
};

/// `ends` has the members' earliest and latest, at least.
std::optional<TimesFault> fault_in_saved_times(const std::vector<double>& times, double start,
                                               const std::vector<double>& ends);

/// Why a case that is otherwise complete cannot have the infinite end that it has, if so.
std::optional<std::string> fault_in_infinite_end(const Case& definition);

}  // namespace hemiola::detail
