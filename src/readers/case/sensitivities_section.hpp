#pragma once

#include "models/expression/graph.hpp"
#include "readers/case/model_reader.hpp"

namespace hemiola::detail {

/// Reads a name, or a list of them, into `result.sensitivities`.
void read_sensitivities(const Node& section, const ModelReader& model, Case& result);

/// What to add to a setting's value so that it can be differentiated by, if the case asks for that; see `add_tangents`.
Expression nudge_of(const std::string& setting, const Case& result, Graph& graph);

}  // namespace hemiola::detail
