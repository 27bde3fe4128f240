#pragma once

namespace hemiola::detail {

/// Machine code that the program has made at run time, by running a kernel's own template on numbers that record. It
/// reads and writes memory around some addresses, its *anchors*, and returns false if it has left by a guard. Where
/// there is no such code, these pointers are null.
using NativeRoutine = bool (*)(const void* const* anchors);

}  // namespace hemiola::detail
