#pragma once

#include <hemiola/model/parts.hpp>
#include <hemiola/options.hpp>

namespace hemiola::detail {

inline void require(bool condition, const char* option, const std::string& message) {
  if (!condition) throw OptionError(option, message);
}

/// Refuses values that are out of range, and those that would have no effect at this many rates.
void check_options(const Options& options, const ModelTraits& model, const std::vector<std::string>& methods);

}  // namespace hemiola::detail
