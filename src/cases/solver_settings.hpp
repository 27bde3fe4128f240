#pragma once

#include <hemiola/methods/plan.hpp>

namespace hemiola::detail {

/// A case's `solver` section.
struct SolverSettings {
  Options options;
  bool slow_on_host = false;
  bool partitions = false;
  bool is_default = false;  ///< The case has named no method.

  /// Throws OptionError.
  PlanData plan(const ModelTraits& model) const {
    PlanData data = make_plan(options, model);
    if (partitions) partition_automatically(data, options);
    if (slow_on_host) check_slow_on_host(data, options);
    return data;
  }
};

}  // namespace hemiola::detail
