#pragma once

#include "bundle/process.hpp"

#include <functional>

namespace bundle {

/// Where a step finds the bundle, and leaves its files.
struct Place {
  std::filesystem::path bundle;
  std::filesystem::path folder;  ///< Its own, and empty at first.
  Clock::time_point deadline;
};

struct Step {
  std::string name;
  std::chrono::seconds limit;

  /// Returns what it has seen, in one line. Throws if that is not right.
  std::function<std::string(const Place&)> run;

  /// Puts the native kernels that it needs into the cache, for a target.
  std::function<void(const Place&, const std::string&)> compile = {};

  /// Otherwise it has only the kernels that the bundle carries, and is spared the wait for others.
  bool may_compile = false;
};

/// The back end that the bundle is for.
std::string own_backend();

/// Those that say most about a new machine come first.
std::vector<Step> all_steps();

}  // namespace bundle
