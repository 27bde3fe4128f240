#pragma once

#include <hemiola/kernels/platform/either_side.hpp>
#include <hemiola/report.hpp>

namespace hemiola::detail {

/// How often some members have evaluated their model.
struct Effort {
  std::int64_t members = 0;
  std::int64_t all = 0;
  std::int64_t most = 0;  ///< Of one member.

  HEMIOLA_CONSTEXPR static Effort of(const Report& report) {
    const std::int64_t evaluations = report.counters.fast_evaluations + report.counters.slow_evaluations;
    return {1, evaluations, evaluations};
  }

  HEMIOLA_CONSTEXPR void add(const Effort& other) {
    members += other.members;
    all += other.all;
    most = other.most > most ? other.most : most;
  }
};

}  // namespace hemiola::detail
