#pragma once

#include <hemiola/detail/chemistry/native_reactor_evaluator.hpp>
#include <hemiola/gas.hpp>

#include <functional>

namespace hemiola::detail {

/// Makes some bytes of the host reachable from a kernel, and says where they are.
using Placer = std::function<const void*(const void* host, std::size_t bytes)>;

/// Cells use a closed reactor's fast part, which reads only its first parameter.
Reactor place_reactor(const Chemistry& chemistry, const Placer& place);

/// The Source of a CellRunnerOn. Model is Reactor, or derives from it.
template <class Model>
struct ChemistrySource {
  Chemistry chemistry;

  ModelTraits traits() const {
    ModelTraits traits{chemistry.states, Chemistry::parameters};
    traits.is_mass_action = true;
    return traits;
  }

  template <class AnyMirror>
  Model placed(AnyMirror& mirror) const {
    return {place_reactor(chemistry, [&](const void* host, std::size_t bytes) { return mirror.input(host, bytes); })};
  }
};

template <class Model, class ExecutionSpace>
std::unique_ptr<CellRunner> make_reactor_cells(const ExecutionSpace& space, const Chemistry& chemistry,
                                               std::int64_t cells, const Options& options) {
  using Runner = CellRunnerOn<RealFor<ExecutionSpace>, ExecutionSpace, ChemistrySource<Model>>;
  return std::make_unique<Runner>(space, ChemistrySource<Model>{chemistry}, cells, options);
}

}  // namespace hemiola::detail
