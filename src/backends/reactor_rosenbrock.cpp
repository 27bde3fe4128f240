#include "backends/run_model.hpp"

namespace hemiola::detail {

template void run_model<RosenbrockFamily>(const CompiledReactor&, const Launch&, const Job&);

}  // namespace hemiola::detail
