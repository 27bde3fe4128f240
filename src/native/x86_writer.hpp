#pragma once

#include "native/x86_frame.hpp"

namespace hemiola::detail::native {

/// Writes a scheduled listing as one NativeRoutine, for AVX2 with FMA or for AVX-512 with DQ. Returns the bytes of
/// stack that it needs.
int write_routine(asmjit::x86::Assembler& code, Frames& frames, const Listing& listing, const Layout& layout);

}  // namespace hemiola::detail::native
