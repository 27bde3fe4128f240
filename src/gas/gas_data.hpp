#pragma once

#include "chemistry/compiled_mechanism.hpp"

namespace hemiola::detail {

struct GasData {
  Mechanism mechanism;
  CompiledMechanism compiled;
  std::string warnings;
};

}  // namespace hemiola::detail
