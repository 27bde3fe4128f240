#pragma once

#include "bench/timings.hpp"

namespace hemiola::detail {

/// What `hemiola bench` has measured on one machine.
struct BenchRecord {
  std::string hemiola;  ///< Its version.
  Platform platform;
  std::vector<Timing> timings;

  std::string json() const;

  /// Throws InputError.
  static BenchRecord read(const std::string& path);
};

}  // namespace hemiola::detail
