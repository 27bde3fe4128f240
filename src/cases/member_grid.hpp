#pragma once

#include "cases/value_range.hpp"

#include <cstdint>
#include <vector>

namespace hemiola::detail {

/// Every combination of some values of each input. The last input varies fastest.
struct MemberGrid {
  struct Axis {
    std::int64_t count = 0;
    std::vector<double> listed;
    ValueRange range;  ///< Unless the values are listed.

    double operator[](std::int64_t i) const {
      return listed.empty() ? range.at(static_cast<double>(i), static_cast<double>(count - 1)) : listed[i];
    }
  };

  std::vector<Axis> axes;

  std::int64_t size() const { return axes.empty() ? 1 : stride(0) * axes.front().count; }

  /// How many members lie between one value of an axis and the next.
  std::int64_t stride(std::size_t axis) const {
    std::int64_t members = 1;
    while (++axis < axes.size()) members *= axes[axis].count;
    return members;
  }

  void read(std::int64_t first, std::int64_t count, double* rows) const {
    for (std::int64_t row = 0; row < count; ++row) {
      std::int64_t rest = first + row;
      for (std::size_t i = axes.size(); i-- > 0; rest /= axes[i].count) {
        rows[row * axes.size() + i] = axes[i][rest % axes[i].count];
      }
    }
  }
};

}  // namespace hemiola::detail
