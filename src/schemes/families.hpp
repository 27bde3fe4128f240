#pragma once

// One step of each family of multirate infinitesimal methods. Section numbers are those of Günther and Sandu,
// "Multirate methods for ordinary differential equations".

#include "schemes/step_writer.hpp"

namespace hemiola::detail {

/// With an embedded order, the outcome has error estimates.
Outcome step_of(const Table::MriGark& table, std::optional<int> embedded_order, StepWriter& step);
Outcome step_of(const Table::ImexMriSr& table, std::optional<int> embedded_order, StepWriter& step);
Outcome step_of(const Table::Merk& table, std::optional<int> embedded_order, StepWriter& step);
Outcome step_of(const Table::SpcMriGark& table, std::optional<int> embedded_order, StepWriter& step);
Outcome step_of(const Table::IpcMriGark& table, std::optional<int> embedded_order, StepWriter& step);
Outcome step_of(const Table::MriGarkRos& table, std::optional<int> embedded_order, StepWriter& step);
Outcome step_of(const Table::SpcMriGarkRos& table, std::optional<int> embedded_order, StepWriter& step);

inline Formula formula_of(const Table& table) {
  return [table](StepWriter& step) {
    return std::visit([&](const auto& family) { return step_of(family, table.embedded_order, step); },
                      table.coefficients);
  };
}

Outcome mri_forward_euler(StepWriter& step);
Outcome mri_adams_bashforth(int order, StepWriter& step);
Outcome mri_adams_moulton(int order, StepWriter& step);

Outcome lie_splitting(StepWriter& step);
Outcome strang_splitting(StepWriter& step);

/// Two half steps of a method without an embedding, checked against one whole step.
Outcome doubled_step(const Formula& formula, int order, StepWriter& step);

/// An estimate for the coupled methods, whose slow slopes are all taken at predicted states. If the predictor has not
/// followed the fast part, then the slope at the corrected end differs from `predicted`, the one at the predicted end.
inline Value prediction_defect(StepWriter& step, const Value& result, const Value& predicted) {
  return 0.5 * step.solve_linear(step.slope(step.slow(), 1, result) - predicted);
}

}  // namespace hemiola::detail
