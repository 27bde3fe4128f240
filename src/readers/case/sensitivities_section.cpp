#include "readers/case/sensitivities_section.hpp"

#include <algorithm>

namespace hemiola::detail {

void read_sensitivities(const Node& section, const ModelReader& model, Case& result) {
  const std::vector<std::string> known = model.differentiable();
  std::vector<std::string>& names = result.sensitivities;
  Problems problems;
  for (const Node& item : section.is_scalar() ? std::vector{section} : section.items()) {
    problems.check([&] {
      const std::string& name = known[item.choice(known)];
      if (std::count(names.begin(), names.end(), name) > 0) item.fail("'" + name + "' is named twice");
      names.push_back(name);
    });
  }
  problems.throw_if_any();
}

Expression nudge_of(const std::string& setting, const Case& result, Graph& graph) {
  const std::vector<std::string>& names = result.sensitivities;
  const auto found = std::find(names.begin(), names.end(), setting);
  if (found == names.end()) return graph.constant(0);
  return graph.input(Opcode::parameter, static_cast<int>(result.members.inputs.size() + (found - names.begin())));
}

}  // namespace hemiola::detail
