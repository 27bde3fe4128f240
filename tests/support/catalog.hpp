#pragma once

// Which methods a test sweeps. Coefficients are the same in every shape, and code is the same within a family.

#include <hemiola/catalog.hpp>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <tuple>

namespace support {

using Methods = std::vector<hemiola::MethodInfo>;

inline bool is_single_rate(const hemiola::MethodInfo& method) { return method.family == "single-rate"; }

/// These have kernels of their own, or serve inside the others.
inline bool is_always_swept(const hemiola::MethodInfo& method) {
  return is_single_rate(method) || method.name == "murx";
}

/// While one of these lives, sweeps take one method of each family for each part that can be stiff, unless
/// HEMIOLA_ALL_METHODS is set.
class OneOfEachFamily {
 public:
  OneOfEachFamily() { is_on = std::getenv("HEMIOLA_ALL_METHODS") == nullptr; }
  ~OneOfEachFamily() { is_on = false; }
  OneOfEachFamily(const OneOfEachFamily&) = delete;
  OneOfEachFamily& operator=(const OneOfEachFamily&) = delete;
  OneOfEachFamily(OneOfEachFamily&&) = delete;
  OneOfEachFamily& operator=(OneOfEachFamily&&) = delete;

  static inline bool is_on = false;

  /// The first of order 3, or the nearest to that, since it takes few steps and has most of its family's features.
  static Methods choose() {
    Methods chosen;
    std::map<std::tuple<std::string, bool, bool>, hemiola::MethodInfo> best;
    for (const hemiola::MethodInfo& method : hemiola::methods()) {
      if (is_always_swept(method)) {
        chosen.push_back(method);
        continue;
      }
      hemiola::MethodInfo& kept =
          best.try_emplace({method.family, method.stiff, method.stiff_fast}, method).first->second;
      if (std::abs(method.order - 3) < std::abs(kept.order - 3)) kept = method;
    }
    for (const auto& [kind, method] : best) chosen.push_back(method);
    return chosen;
  }
};

inline const Methods& methods_of_shape() {
  static const Methods few = OneOfEachFamily::choose();
  return OneOfEachFamily::is_on ? few : hemiola::methods();
}

/// The same, but under the sanitizers, which look at code and not at coefficients, one of each family in every shape.
inline const Methods& catalog() {
  static const Methods few = OneOfEachFamily::choose();
  return std::getenv("HEMIOLA_SAMPLE_METHODS") != nullptr ? few : methods_of_shape();
}

}  // namespace support
