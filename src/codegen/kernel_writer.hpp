#pragma once

#include "chemistry/compiled_mechanism.hpp"

namespace hemiola::detail {

/// A header with a mechanism's kernels as straight-line C++, named after the case's file. Their contract is in
/// kernels/chemistry/generated.hpp.
std::string kernel_header(const Mechanism& mechanism, const CompiledMechanism& compiled, const std::string& case_file);

}  // namespace hemiola::detail
