#pragma once

#include <hemiola/detail/driver/ensemble_arrays.hpp>
#include <hemiola/detail/plan/ensemble_data.hpp>
#include <hemiola/detail/plan/monitor.hpp>

namespace hemiola::detail {

/// The monitor may be null.
template <class Mirror>
EnsembleArrays placed_arrays(const EnsembleData& ensemble, ResultData& result, Mirror& mirror, Monitor* monitor) {
  const bool logs = ensemble.room_for_occurrences > 0;
  return {mirror.input(ensemble.ends),
          nullptr,
          mirror.input(ensemble.initial),
          mirror.input(ensemble.parameter_values),
          mirror.input(result.saved_times),
          mirror.output(result.saved),
          mirror.output(result.final),
          mirror.output(result.event_times),
          logs ? mirror.output(result.occurrences) : nullptr,
          logs ? mirror.output(result.occurrence_counts) : nullptr,
          mirror.output(result.reports),
          monitor != nullptr ? &monitor->finished : nullptr,
          ensemble.start,
          ensemble.states,
          ensemble.parameters,
          result.saves,
          result.events,
          ensemble.room_for_occurrences};
}

}  // namespace hemiola::detail
