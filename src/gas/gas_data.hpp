#pragma once

#include "chemistry/compiled_mechanism.hpp"

namespace hemiola::detail {

struct GasData {
  Mechanism mechanism;
  CompiledMechanism compiled;

  explicit GasData(Mechanism read) : mechanism(std::move(read)), compiled(mechanism) {}
};

}  // namespace hemiola::detail
