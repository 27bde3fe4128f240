#pragma once

#include "methods/catalog/method_chain.hpp"

namespace hemiola::detail {

inline void require(bool condition, const char* option, const std::string& message) {
  if (!condition) throw OptionError(option, message);
}

/// The position of a name among the choices. No name is the first.
int choose(const std::string& name, const std::vector<std::string>& choices, const char* option, const char* noun);

/// For a method with a finite ratio that spans this many rates.
/// For a message about a method that takes no notice of a model's split.
inline std::string why_unsplit(const MethodInfo& method) {
  return "'" + method.name +
         (method.family == "single-rate" ? "' is a single-rate method" : "' finds its own fast states");
}

void check_ratio(int ratio, int levels, const char* option);

/// Refuses values that are out of range, and those that would have no effect on these methods.
void check_options(const Options& options, const ModelTraits& model, const MethodChain& chain);

}  // namespace hemiola::detail
