#pragma once

#include "cases/case.hpp"
#include "readers/documents/node.hpp"

namespace hemiola::detail {

/// Changes the case's options by the section's keys, and checks that they can be honoured together. Without a model,
/// as after a fault in its section, it checks what it can.
void read_solver(const Node& section, Case& result);

/// For a case that names no method.
void choose_solver(const CompiledModel& model, SolverSettings& settings, bool may_partition = true);

/// Adds what the model asks of every solver, where the case has not said otherwise.
void adapt_solver(const CompiledModel& model, SolverSettings& settings);

}  // namespace hemiola::detail
