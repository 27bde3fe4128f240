#pragma once

#include "backends/backends.hpp"

namespace hemiola::detail {

/// Whether a case runs as machine code that is made at run time. The members have no say, so their bits do not depend
/// on the batch.
struct NativeChoice {
  bool is_native;
  std::string note;  ///< A line that says why not, if the user has reason to expect it; or nothing.
};

NativeChoice choose_native(const PlanData& plan, const Backend& backend);

}  // namespace hemiola::detail
