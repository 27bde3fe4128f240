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

/// A run at a tolerance, unless it is given up.
using Measure = std::function<std::optional<Measurement>(double rtol)>;

/// Searches the tolerances 10^(-k/2), from the one near `first_try` on, for two neighbours on either side of the error.
/// Gives up if `run` does, or once a run that is still too inaccurate takes longer than `patience` seconds.
std::optional<Crossing> find_crossing(const Measure& run, double error, double first_try, double patience);

/// A real run near the crossing that is accurate enough. The interpolated one need not be, since the largest error of
/// an ensemble does not fall steadily with the tolerance.
Measurement confirm(const Measure& run, const Crossing& crossing, double error);

}  // namespace hemiola::detail
