#pragma once

#include <hemiola/detail/system/system_data.hpp>

namespace hemiola::detail {

struct SystemPlan {
  /// Its model has one period of the tolerances for its states: those of a cell, one state, or all of them.
  PlanData data;
  Options cell_options;
  std::vector<Parts> implicit_sums;  ///< The sets of parts whose linear systems are solved.
};

/// Bad options throw OptionError, and a faulty system std::invalid_argument.
SystemPlan make_system_plan(const SystemData& system, Options options);

}  // namespace hemiola::detail
