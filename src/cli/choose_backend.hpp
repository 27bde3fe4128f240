#pragma once

#include "backends/backends.hpp"
#include "catalog/suggest.hpp"
#include "readers/input_error.hpp"
#include "readers/text.hpp"

namespace hemiola::detail {

/// The one that `--backend` names, or without a name the best.
inline Backend choose_backend(const std::string& name) {
  const std::vector<Backend> all = backends();
  if (name.empty()) return all.front();
  std::vector<std::string> names;
  names.reserve(all.size());
  for (const Backend& backend : all) names.push_back(backend.name);
  if (const auto index = match_name(name, names)) return all[*index];
  throw InputError({"--backend " + name}, "this build has no such back end" + suggestion(name, names));
}

}  // namespace hemiola::detail
