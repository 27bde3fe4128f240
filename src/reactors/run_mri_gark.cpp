#include "reactors/run_reactors.hpp"

namespace hemiola::detail {

template void run_reactors<FamilyOf<MriGark>>(const ReactorJob&);

}  // namespace hemiola::detail
