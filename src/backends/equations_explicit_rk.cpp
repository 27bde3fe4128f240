#include "backends/run_model.hpp"

namespace hemiola::detail {

template void run_model<ExplicitRkFamily>(const CompiledEquations&, const Launch&, const Job&);

}  // namespace hemiola::detail
