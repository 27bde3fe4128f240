#pragma once

#include "cases/case.hpp"

namespace hemiola::detail {

/// The largest difference between two solutions of a member, in units of atol + rtol |y|, and where it is.
struct Discrepancy {
  double size = 0;
  std::string quantity;
  double t = 0;
};

/// Measures differences by a case's own tolerances, over all that a result holds: the saved values, the final ones and
/// the times of events.
class Yardstick {
 public:
  explicit Yardstick(const Case& definition);

  /// One member's place in a result.
  struct Solution {
    const Result& result;
    std::int64_t row;
  };

  /// Neither solution has failed. `row` is the member's place in `ensemble`.
  Discrepancy between(Solution tested, Solution reference, const Ensemble& ensemble, std::int64_t row) const;

 private:
  const Case& definition_;
  TangentScales scales_;
};

}  // namespace hemiola::detail
