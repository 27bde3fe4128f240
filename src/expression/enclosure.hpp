#pragma once

#include "expression/dependence.hpp"

namespace hemiola::detail {

/// Bounds of a value. They are the same vertex where it is known not to vary.
struct Range {
  Expression low;
  Expression high;

  bool is_point() const { return low.id == high.id; }
};

/// Of the absolute value.
Range magnitude(const Range& x);

/// The times between the inputs `time` and `time_direction`, in whichever order those come.
Range times_ahead(Graph& graph);

/// Interval arithmetic, written into the graph: the bounds of some functions of t alone, while t runs through `times`.
/// Every switch stays as it is at the input `time`, so the bounds hold up to the first. They ignore rounding.
std::vector<Range> enclosures(const std::vector<Expression>& functions, const Range& times, Dependence& dependence);

/// Where terms nearly cancel, the mean value theorem gives far narrower bounds than the terms' own do.
/// Both ranges are over the times ahead.
Range narrowed(const Range& bounds, Expression x, const Range& slope);

}  // namespace hemiola::detail
