#pragma once

#include <map>
#include <string>

namespace hemiola::detail {

/// Standard atomic weights in g/mol, by symbol.
const std::map<std::string, double>& atomic_weights();

}  // namespace hemiola::detail
