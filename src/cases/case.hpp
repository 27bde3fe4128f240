#pragma once

#include "cases/case_model.hpp"
#include "cases/members.hpp"
#include "cases/solver_settings.hpp"

#include <memory>

namespace hemiola::detail {

/// A case file after reading and checking.
struct Case {
  std::vector<std::string> input_files;
  std::unique_ptr<const CaseModel> model;
  std::vector<std::string> event_names;
  Members members;
  std::vector<std::string> sensitivities;  ///< The settings by which it is differentiated; for a reactor, "reactions".
  double start = 0;
  double end = 0;  ///< Unless the members have their own.
  SaveTimes saves;
  SolverSettings solver;

  PlanData plan() const { return solver.plan(model->traits()); }

  /// The members from `first` on.
  Ensemble ensemble(std::int64_t first, std::int64_t count) const;
  Ensemble ensemble(const std::vector<std::int64_t>& chosen) const;
};

}  // namespace hemiola::detail
