#pragma once

#include "cases/case.hpp"

namespace hemiola::detail::python {

/// A case as Python holds it. The cases of one `hemiola.Model` share their model and their plan.
struct ReadCase : Case {
  std::shared_ptr<const PlanData> shared_plan;
  std::string warnings;
};

}  // namespace hemiola::detail::python
