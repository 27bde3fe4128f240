#pragma once

#include "cases/case.hpp"

namespace hemiola::detail {

/// The sensitivity of each reactor's ignition delay to each reaction, d ln(delay) / d ln(k), if its case asks for them.
///
/// They are central differences. The two runs of each reaction, with both its directions scaled alike, are members of
/// an ensemble, so that they fill the lanes even for a single reactor.
class RateSensitivities {
 public:
  explicit RateSensitivities(const Case& definition);

  /// Such as "S_1: H + O2 <=> O + OH". There are none unless the case asks.
  const std::vector<std::string>& columns() const { return columns_; }

  /// How many members a Monitor counts for each of the case's.
  std::int64_t runs_per_member() const { return 1 + 2 * static_cast<std::int64_t>(columns_.size()); }

  /// One member's columns after another, for a launch that has given this result. NaN where one did not ignite.
  std::vector<double> of(const Launch& launch, const Result& result) const;

 private:
  const Case& definition_;
  std::vector<std::string> columns_;
};

}  // namespace hemiola::detail
