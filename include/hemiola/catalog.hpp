#pragma once

#include <optional>
#include <string>
#include <vector>

namespace hemiola {

struct MethodInfo {
  std::string name;
  std::string family;
  int order = 0;
  std::optional<int> embedded_order;  ///< Without an embedded method, the step must be fixed.
  bool stiff = false;                 ///< Whether the method itself solves linear systems, and so suits stiffness.
  std::vector<std::string> splits;    ///< "component", "additive" or both.
  std::string citation;
};

/// Every method that `Options::method` can name.
const std::vector<MethodInfo>& methods();

}  // namespace hemiola
