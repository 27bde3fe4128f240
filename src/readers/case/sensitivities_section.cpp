#include "readers/case/sensitivities_section.hpp"

#include "model/equations/tangents.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace hemiola::detail {

void read_sensitivities(const Node& section, const ModelReader& model, Case& result) {
  const NameIndex known(model.differentiable());
  std::vector<bool> is_named(known.names().size());
  std::vector<std::string>& names = result.sensitivities;
  Problems problems;
  for (const Node& item : section.is_scalar() ? std::vector{section} : section.items()) {
    problems.check([&] {
      const std::optional<int> found = known.find(trim(item.text()));
      const int index = found ? *found : item.choice(known.names());
      const std::string& name = known.names()[index];
      if (is_named[index]) item.fail("'" + name + "' is named twice");
      is_named[index] = true;
      names.push_back(name);
    });
  }
  problems.throw_if_any();
}

Expression perturbation_of(const std::string& setting, const Case& result, Graph& graph) {
  const std::vector<std::string>& names = result.sensitivities;
  const auto found = std::find(names.begin(), names.end(), setting);
  if (found == names.end()) return graph.constant(0);
  return perturbation(found - names.begin(), graph);
}

}  // namespace hemiola::detail
