#pragma once

#include "cases/members.hpp"
#include "cases/solver_settings.hpp"
#include "model/compiled_model.hpp"

#include <algorithm>
#include <memory>

namespace hemiola::detail {

/// A case file after reading and checking.
struct Case {
  std::string document;                  ///< As JSON, with its overrides.
  std::vector<std::string> input_files;  ///< The case, and then those that it names.
  std::shared_ptr<const CompiledModel> model;
  std::vector<std::string> event_names;
  Members members;
  std::vector<std::string> sensitivities;  ///< The settings by which it is differentiated; for a reactor, "reactions".
  double start = 0;
  double end = 0;  ///< Unless the members have their own.
  SaveTimes saves;
  SolverSettings solver;

  PlanData plan() const {
    PlanData data = solver.plan(model->traits);
    data.wants = {saves.size() > 0, false, start != 0};
    return data;
  }

  /// The members from `first` on.
  Ensemble ensemble(std::int64_t first, std::int64_t count) const;
  Ensemble ensemble(const std::vector<std::int64_t>& chosen) const;

  /// From what `Members::values` has given for `count` members.
  Ensemble ensemble_of(const std::vector<double>& rows, std::int64_t count) const;

  /// A case that saves nothing shows each member's end.
  int times_shown() const { return std::max(saves.size(), 1); }

  /// Those times, unless the members have their own.
  std::optional<std::vector<double>> shared_times() const;
};

}  // namespace hemiola::detail
