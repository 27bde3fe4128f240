#include "cases/member_table.hpp"

#include "support/packing.hpp"

#include <algorithm>

namespace hemiola::detail {

void MemberTable::add(const std::vector<double>& row) {
  constexpr std::size_t most_held = 1U << 18U;
  held_.insert(held_.end(), row.begin(), row.end());
  if (held_.size() < most_held) return;
  if (!spill_) spill_ = std::make_shared<File>(File::temporary());
  spill_->write(bytes_of(held_.data(), held_.size()));
  spilled_rows_ = size();
  held_.clear();
}

void MemberTable::read(std::int64_t first, std::int64_t count, double* rows) const {
  const std::int64_t from_file = std::clamp<std::int64_t>(spilled_rows_ - first, 0, count);
  if (from_file > 0) {
    const std::size_t row_bytes = columns_ * sizeof(double);
    spill_->read_at(first * row_bytes, from_file * row_bytes)
        .copy(reinterpret_cast<char*>(rows), from_file * row_bytes);
  }
  if (from_file == count) return;
  std::copy_n(&held_[(first + from_file - spilled_rows_) * columns_], (count - from_file) * columns_,
              rows + from_file * columns_);
}

}  // namespace hemiola::detail
