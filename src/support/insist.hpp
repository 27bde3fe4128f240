#pragma once

#include <stdexcept>
#include <string>

namespace hemiola::detail {

/// Refuses a caller's misuse of the library.
inline void insist(bool condition, const std::string& cause) {
  if (!condition) throw std::invalid_argument("hemiola: " + cause);
}

}  // namespace hemiola::detail
