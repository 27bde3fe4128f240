#pragma once

#include <hemiola/catalog.hpp>
#include <hemiola/options.hpp>

#include "methods/schemes/step_writer.hpp"

namespace hemiola::detail {

inline constexpr Split analysed_split{part::slow, part::slow_implicit, part::all_fast};

/// The method that some options ask to be analysed.
struct Subject {
  /// Throws OptionError.
  explicit Subject(const Options& options);

  MethodInfo info;
  Formulas formulas;
  int levels = 2;  ///< The number of rates that it tells apart.
};

}  // namespace hemiola::detail
