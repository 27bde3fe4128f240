#pragma once

#include <optional>
#include <string>
#include <vector>

namespace hemiola {

struct MethodInfo {
  std::string name;
  std::string family;
  int order = 0;
  std::optional<int> embedded_order;  ///< Without one, step doubling or a predictor estimates the error.
  bool stiff = false;                 ///< Whether it suits a stiff problem, or if it is multirate a stiff slow part.
  bool derived = false;  ///< Whether some coefficients were derived for Hemiola, and so are not those of the citation.
  std::vector<std::string> splits;  ///< "component", "additive" or both.
  std::string citation;
  bool finite_ratio = false;  ///< Whether it takes micro-steps of its own, and so no inner method.
  bool stiff_fast = false;    ///< Whether those micro-steps suit a stiff fast part.
};

/// Every method that `Options::method` can name.
const std::vector<MethodInfo>& methods();

}  // namespace hemiola
