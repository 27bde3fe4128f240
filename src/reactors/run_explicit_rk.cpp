#include "reactors/run_reactors.hpp"

namespace hemiola::detail {

template void run_reactors<FamilyOf<ExplicitRk>>(const ReactorJob&);

}  // namespace hemiola::detail
