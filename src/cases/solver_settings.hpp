#pragma once

#include <hemiola/detail/plan/plan_data.hpp>

namespace hemiola::detail {

/// A case's `solver` section.
struct SolverSettings {
  Options options;
  bool slow_on_host = false;
  bool partitions = false;
  bool is_default = false;        ///< The case has named no method.
  std::vector<int> uncontrolled;  ///< The states that the error's norm leaves out.
  bool is_single = false;         ///< In precision.
  Native native = Native::automatic;

  /// Throws OptionError.
  PlanData plan(const ModelTraits& model) const;
};

/// The methods and their settings, for a person to read.
std::string method_line(const SolverSettings& settings);

}  // namespace hemiola::detail
