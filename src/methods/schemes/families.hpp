#pragma once

// One step of each family of infinitesimal methods. Section numbers are those of Günther and Sandu,
// "Multirate methods for ordinary differential equations".

#include "methods/schemes/step_writer.hpp"

#include <stdexcept>

namespace hemiola::detail {

/// With an embedded order, the outcome has error estimates.
Outcome step_of(const Table::MriGark& table, std::optional<int> embedded_order, StepWriter& step);
Outcome step_of(const Table::ImexMriSr& table, std::optional<int> embedded_order, StepWriter& step);
Outcome step_of(const Table::Merk& table, std::optional<int> embedded_order, StepWriter& step);
Outcome step_of(const Table::SpcMriGark& table, std::optional<int> embedded_order, StepWriter& step);
Outcome step_of(const Table::IpcMriGark& table, std::optional<int> embedded_order, StepWriter& step);
Outcome step_of(const Table::MriGarkRos& table, std::optional<int> embedded_order, StepWriter& step);
Outcome step_of(const Table::SpcMriGarkRos& table, std::optional<int> embedded_order, StepWriter& step);

/// The step of a table of any of these families.
inline Formula formula_of(const Table& table) {
  return [table](StepWriter& step) {
    const auto write = [&](const auto& family) -> Outcome {
      if constexpr (std::is_same_v<decltype(family), const Table::MrGark&>) {
        throw std::logic_error("a table with a finite ratio has a step for each ratio");
      } else {
        return step_of(family, table.embedded_order, step);
      }
    };
    return std::visit(write, table.coefficients);
  };
}

Outcome mri_forward_euler(StepWriter& step);
Outcome mri_adams_bashforth(int order, StepWriter& step);
Outcome mri_adams_moulton(int order, StepWriter& step);

Outcome lie_splitting(StepWriter& step);
Outcome strang_splitting(StepWriter& step);

/// Two half steps, checked against one whole step, and by their embeddings if they have any. The formula's fastest part
/// takes `micro_steps`, which is 0 for an infinitesimal method.
Outcome doubled_step(const Formula& formula, int order, int micro_steps, StepWriter& step);

}  // namespace hemiola::detail
