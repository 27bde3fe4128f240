#pragma once

#include <cstdint>
#include <optional>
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

  /// A member's value of each input.
  std::vector<double> values(std::int64_t member) const {
    std::vector<double> row;
    row.reserve(inputs.size());
    for (const Input& input : inputs) {
      row.push_back(input.values[static_cast<std::size_t>(member / stride(row.size())) % input.values.size()]);
    }
    return row;
  }

  std::optional<std::size_t> find(const std::string& name) const {
    for (std::size_t input = 0; input < inputs.size(); ++input) {
      if (inputs[input].name == name) return input;
    }
    return std::nullopt;
  }
};

}  // namespace hemiola::detail
