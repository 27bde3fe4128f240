#pragma once

#include <map>
#include <string>

namespace hemiola::detail {

/// Standard atomic weights in g/mol, by symbol.
const std::map<std::string, double>& atomic_weights();

/// A symbol in the usual letter case, as "Ar" for "AR".
std::string element_symbol(const std::string& text);

}  // namespace hemiola::detail
