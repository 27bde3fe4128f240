#pragma once

#include "gpu/compilers.hpp"

namespace hemiola::detail::gpu {

struct CachedBinary : Binary {
  bool was_cached;
  std::string why_not_kept;  ///< Empty if it is in the cache now.
};

/// Compiles a whole source, unless that has been done before. It looks in the folder `cache` beside the program's
/// `bin`, and then in the user's. Of several processes that want the same, one compiles and the others wait.
CachedBinary compile_once(const std::string& source, const Target& target);

}  // namespace hemiola::detail::gpu
