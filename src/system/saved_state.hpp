#pragma once

#include "system/system_parts.hpp"

namespace hemiola::detail {

/// Where a system stands between two calls of `advance`, apart from its states and its cells' steps.
struct Standing {
  double t = 0;
  double step = 0;  ///< The next slow step, or 0 if it is still to be chosen.
};

/// If one rank fails, all throw.
void save_state(const std::string& path, const SystemParts& system, Standing standing, const double* y);
Standing restore_state(const std::string& path, SystemParts& system, double* y);

}  // namespace hemiola::detail
