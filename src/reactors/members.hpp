#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace hemiola::detail {

/// The inputs that differ between members: the axes of a grid, or the columns of a table.
struct Members {
  struct Input {
    std::string name;
    std::vector<double> values;
  };

  std::vector<Input> inputs;
  bool is_table = false;

  std::int64_t size() const {
    if (is_table) return static_cast<std::int64_t>(inputs.front().values.size());
    return inputs.empty() ? 1 : stride(0) * static_cast<std::int64_t>(inputs.front().values.size());
  }

  /// How many members of a grid lie between one value of an input and the next. The last input varies fastest.
  std::int64_t stride(std::size_t input) const {
    std::int64_t members = 1;
    while (!is_table && ++input < inputs.size()) members *= static_cast<std::int64_t>(inputs[input].values.size());
    return members;
  }

  double value(std::int64_t member, std::size_t input) const {
    const std::vector<double>& values = inputs[input].values;
    return values[static_cast<std::size_t>(member / stride(input)) % values.size()];
  }
};

}  // namespace hemiola::detail
