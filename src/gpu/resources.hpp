#pragma once

#include "gpu/compilers.hpp"

#include <cstdint>

namespace hemiola::detail::gpu {

/// What a kernel takes, with the functions that it calls. The first three are those of one thread.
struct Resources {
  std::int64_t registers = 0;
  std::int64_t stack_bytes = 0;
  std::int64_t spill_bytes = 0;  ///< Those that the code stores for lack of registers.
  std::int64_t shared_bytes = 0;
  std::int64_t code_bytes = 0;
};

Resources resources_of(const std::string& kernel, const Binary& binary, const Target& target);

}  // namespace hemiola::detail::gpu
