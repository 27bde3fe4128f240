#pragma once

namespace hemiola::detail {

/// What the source of a native kernel needs from the program that runs it, where it is compiled for the host. Whoever
/// loads it fills in the one named `hemiola_emulated_warp`.
struct EmulatedWarp {
  static constexpr int threads = 32;

  int (*thread)();
  int (*warp)();

  /// Waits until every thread of the warp has called this for the same `purpose`, and returns each one's number.
  const double* (*meet)(int purpose, double own);
};

}  // namespace hemiola::detail
