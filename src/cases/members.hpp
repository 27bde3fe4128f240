#pragma once

#include "cases/member_grid.hpp"
#include "cases/member_sample.hpp"
#include "cases/member_table.hpp"

#include <optional>

namespace hemiola::detail {

/// Consecutive members.
struct MemberSpan {
  std::int64_t first = 0;
  std::int64_t count = 0;

  std::int64_t end() const { return first + count; }

  template <class Archive>
  void fields(Archive& archive) {
    archive(first, count);
  }
};

/// The inputs that differ between members. Their values are made or read only when they are asked for.
struct Members {
  struct Input {
    std::string name;
    std::string unit;  ///< Empty if it has none, or one that only the user knows.
    double least = NAN;
    double most = NAN;  ///< No member's value lies beyond these two.

    void admit(double value) {
      least = std::fmin(least, value);
      most = std::fmax(most, value);
    }
  };

  std::vector<Input> inputs;
  std::variant<MemberGrid, MemberSample, MemberTable> source;

  std::int64_t size() const {
    return std::visit([](const auto& members) { return members.size(); }, source);
  }

  /// One member's value of each input after another's.
  std::vector<double> values(MemberSpan span) const {
    std::vector<double> rows(span.count * inputs.size());
    std::visit([&](const auto& members) { members.read(span.first, span.count, rows.data()); }, source);
    return rows;
  }

  std::vector<double> values(std::int64_t member) const { return values({member, 1}); }

  std::optional<std::size_t> find(const std::string& name) const {
    for (std::size_t input = 0; input < inputs.size(); ++input) {
      if (inputs[input].name == name) return input;
    }
    return std::nullopt;
  }
};

}  // namespace hemiola::detail
