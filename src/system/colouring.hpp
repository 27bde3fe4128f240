#pragma once

#include <hemiola/pattern.hpp>

namespace hemiola::detail {

/// Throws std::invalid_argument unless this is the pattern of a square matrix of that size.
void check_pattern(const Pattern& pattern, int size, const char* term);

/// The union of some patterns and the diagonal, with each row's columns in ascending order.
Pattern merged(const std::vector<const Pattern*>& patterns, int size);

/// A colour for each column, counted from 0, such that no row has two of one colour (Curtis, Powell and Reid 1974).
std::vector<int> colour_columns(const Pattern& pattern);

}  // namespace hemiola::detail
