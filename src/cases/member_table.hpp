#pragma once

#include "support/file.hpp"

#include <memory>
#include <vector>

namespace hemiola::detail {

/// A row of inputs for each member. Rows that are added one by one go to a temporary file once they are many.
class MemberTable {
 public:
  explicit MemberTable(std::size_t columns, std::vector<double> rows = {})
      : columns_(columns), held_(std::move(rows)) {}

  void add(const std::vector<double>& row);

  std::int64_t size() const { return spilled_rows_ + static_cast<std::int64_t>(held_.size() / columns_); }
  void read(std::int64_t first, std::int64_t count, double* rows) const;

 private:
  std::size_t columns_;
  std::shared_ptr<const File> spill_;
  std::int64_t spilled_rows_ = 0;
  std::vector<double> held_;  ///< The rows after those.
};

}  // namespace hemiola::detail
