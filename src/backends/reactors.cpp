#include <hemiola/detail/chemistry/reactor_evaluator.hpp>

#include "backends/run_model.hpp"
#include "models/reactors/reactor_model.hpp"

namespace hemiola::detail {

Result solve_on_backend(const CompiledReactor& reactor, const Launch& launch) {
  return solve_compiled(reactor, launch);
}

}  // namespace hemiola::detail
