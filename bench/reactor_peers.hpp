#pragma once

#include "backends/backends.hpp"
#include "cases/case.hpp"
#include "equal_error.hpp"
#include "model/reactors/reactor_model.hpp"

namespace bench {

/// Constant-pressure reactors from a case file, in shuffled order.
struct Reactors {
  /// A `phase` must be the one that the case names.
  explicit Reactors(const std::string& case_file, const std::vector<std::string>& overrides = {},
                    std::string phase = {});

  hemiola::detail::Case definition;
  const hemiola::detail::ReactorModel& model;
  std::vector<hemiola::detail::ReactorSettings> members;
  hemiola::Ensemble ensemble;
  std::string phase_name;
};

using ReactorRun = std::function<Trial(const Reactors&, const hemiola::Options&)>;

/// The reactors as the cells of a flow code.
ReactorRun cells_on_tables();

/// The same for those of ignition.yaml, on its kernels from `hemiola generate`. It is empty in a build without them.
ReactorRun cells_on_generated_kernels();

/// A loop over CVODE with dense LU, on Hemiola's rates and exact Jacobian in scalar form.
Trial run_cvode(const Reactors& reactors, double rtol, double atol);

/// A loop over Cantera's ReactorNet. `variant` is one of those in cantera_peer.py.
Trial run_cantera(const Reactors& reactors, const std::string& variant, double rtol, double atol);

}  // namespace bench
