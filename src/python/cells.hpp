#pragma once

#include "cases/case.hpp"

#include <functional>

namespace hemiola::detail::python {

/// Each cell is a member. All have the same time and status, and the first has the counters of the whole grid.
struct CellsOutcome {
  ResultData data;
  std::string message;
};

/// Integrates a case's reactors as the cells of one system on the host, coupled by `slow(t, y, dydt)`. Needs a Runtime.
CellsOutcome integrate_as_cells(const Case& definition,
                                const std::function<void(double, const double*, double*)>& slow);

}  // namespace hemiola::detail::python
