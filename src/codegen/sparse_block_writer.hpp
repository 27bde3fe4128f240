#pragma once

#include <hemiola/kernels/linalg/sparse_pattern.hpp>

#include <string>

namespace hemiola::detail {

/// The functions of a SparseBlock for one pattern, as straight-line C++.
std::string cpp_of_sparse_block(const SparsePattern& pattern);

}  // namespace hemiola::detail
