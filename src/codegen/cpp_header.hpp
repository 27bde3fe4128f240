#pragma once

#include "model/equations/equation_model.hpp"

namespace hemiola::detail {

/// The model as a C++ header for hemiola::solve. Its defaults are those of the member with these inputs, and its
/// roots forgive the noise of this plan.
std::string cpp_header(const EquationModel& model, const std::string& case_file, const std::vector<double>& inputs,
                       const PlanData& plan, const std::vector<std::string>& event_names,
                       const std::vector<Event>& events);

}  // namespace hemiola::detail
