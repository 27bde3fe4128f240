#pragma once

#include <hemiola/kernels/expression/code.hpp>

#include "native/listing.hpp"

namespace hemiola::detail::native {

/// The function on packs behind an opcode that native code does not write out.
Function function_of(Opcode opcode, bool is_single);

}  // namespace hemiola::detail::native
