#pragma once

#include <hemiola/kernels/sparse_pattern.hpp>

#include <string>

namespace hemiola::detail {

/// The functions of a SparseHead for one pattern, as straight-line C++.
std::string cpp_of_head(const SparsePattern& pattern);

}  // namespace hemiola::detail
