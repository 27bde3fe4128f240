#pragma once

#include "expression/graph.hpp"
#include "readers/case/model_reader.hpp"

namespace hemiola::detail {

/// Reads a name, or a list of them, into `result.sensitivities`.
void read_sensitivities(const Node& section, const ModelReader& model, Case& result);

/// What to add to the value of the setting behind one of those names; see `add_sensitivities`.
Expression perturbation_of(const std::string& setting, const Case& result, Graph& graph);

}  // namespace hemiola::detail
