#pragma once

#include "results/totals.hpp"

#include <nanobind/nanobind.h>

namespace hemiola::detail::python {

/// What a run leaves. Python makes an array or the account of it only when a user asks for one, since making them all
/// would take longer than a short integration does.
struct Outcome {
  Result result;
  std::vector<double> delay_sensitivities;
  RunEnvironment environment;
  std::string note;  ///< To follow the account of an ensemble. For cells it is the whole message.
};

/// The class `Outcome` of _core.pyi. Its arrays share its memory.
void bind_outcome(nanobind::module_& module);

}  // namespace hemiola::detail::python
