#include "backends/run_model.hpp"

namespace hemiola::detail {

template void run_model<RosenbrockFamily>(const CompiledEquations&, const Launch&, const Job&);

}  // namespace hemiola::detail
