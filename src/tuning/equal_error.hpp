#pragma once

#include <functional>
#include <optional>

namespace hemiola::detail {

/// One run at some tolerance. Its error is infinite if it has failed.
struct Measurement {
  double rtol;
  double error;
  double seconds;
};

struct Crossing {
  Measurement passing;   ///< The loosest run that is accurate enough.
  Measurement at_error;  ///< Interpolated between that and the next looser one.
};

/// Searches the tolerances 10^(-k/2), from the one near `first_try` on, for two neighbours on either side of the error.
/// Gives up if `run` does, or once a run that is still too inaccurate takes longer than `patience` seconds.
std::optional<Crossing> find_crossing(const std::function<std::optional<Measurement>(double rtol)>& run, double error,
                                      double first_try, double patience);

}  // namespace hemiola::detail
