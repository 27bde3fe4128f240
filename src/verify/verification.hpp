#pragma once

#include "backends/backends.hpp"
#include "cases/case.hpp"

namespace hemiola::detail {

/// The real error of some members of a case.
struct Verification {
  /// The largest, in units of atol + rtol |y|. It is NaN if no member of the sample has succeeded, or if one that has
  /// lacks a reference that can be trusted.
  double error;

  /// Lines for the account of a run.
  std::string text;
};

/// Integrates up to so many members again: as the case says, and by methods of another family at far tighter
/// tolerances. Needs a Runtime. If the monitor cancels it, the error is NaN.
Verification verify(const Case& definition, const Backend& backend, std::int64_t members, Monitor& monitor);

}  // namespace hemiola::detail
