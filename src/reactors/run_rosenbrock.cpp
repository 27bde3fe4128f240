#include "reactors/run_reactors.hpp"

namespace hemiola::detail {

template void run_reactors<FamilyOf<Rosenbrock>>(const ReactorJob&);

}  // namespace hemiola::detail
