#pragma once

#include "chemistry/compiled_mechanism.hpp"

#include <mutex>

namespace hemiola::detail {

/// A mechanism with its tables, which are made when they are first asked for. Any thread may use it.
class SharedMechanism {
 public:
  explicit SharedMechanism(Mechanism mechanism) : mechanism_(std::move(mechanism)) {}

  const Mechanism& mechanism() const { return mechanism_; }

  const CompiledMechanism& tables(bool is_scaled) const {
    const std::lock_guard lock(mutex_);
    std::optional<CompiledMechanism>& tables = is_scaled ? scaled_ : plain_;
    if (!tables) tables.emplace(mechanism_, is_scaled);
    return *tables;
  }

 private:
  Mechanism mechanism_;
  mutable std::mutex mutex_;
  mutable std::optional<CompiledMechanism> plain_;
  mutable std::optional<CompiledMechanism> scaled_;
};

}  // namespace hemiola::detail
