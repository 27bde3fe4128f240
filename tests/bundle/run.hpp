#pragma once

#include "bundle/steps.hpp"

#include <nlohmann/json.hpp>

namespace bundle {

using Words = std::vector<std::string>;

nlohmann::json json_in(const std::filesystem::path& path);

/// What a run has left.
struct Ran {
  std::filesystem::path result;
  double seconds;
  bool is_native;

  const char* kind_of_kernel() const { return is_native ? "native kernel" : "precompiled kernel"; }
};

/// A case, for the bundle's program.
struct Run {
  std::filesystem::path file;
  Words settings;

  Words command(const std::string& backend, const Place& place) const;
  Ran on(const std::string& backend, const Place& place, const Words& options = {}) const;
  void compile(const std::string& target, const Place& place, const Words& options = {}) const;
};

}  // namespace bundle
