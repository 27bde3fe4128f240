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

/// Ranks that decided differently would wait for each other for ever. So this throws std::invalid_argument on all of
/// them unless their terms and options are alike, and gives all plans the least rtol of any.
void align_ranks(const SystemData& system, const Options& options, SystemPlan& plan);

}  // namespace hemiola::detail
