#pragma once

#include "methods/gark/tableau.hpp"
#include "methods/schemes/step_writer.hpp"

namespace hemiola::detail {

/// One step of any tableau. A stage is solved alone where it can be, a slow and a fast one with one matrix where their
/// coefficients allow it, and any other group by sweeps.
Outcome step_of(const Tableau& tableau, StepWriter& step);

}  // namespace hemiola::detail
