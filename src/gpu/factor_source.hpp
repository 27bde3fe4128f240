#pragma once

#include <hemiola/kernels/linalg/sparse_pattern.hpp>

#include "gpu/model_source.hpp"

#include <vector>

namespace hemiola::detail::gpu {

struct PatternToWrite {
  SparsePattern pattern;
  std::string condition;  ///< Whether a SparsePattern named `pattern` is this one.
};

/// Adds what WrittenLu needs, unless there is too much of it.
void add_factors(ModelSource& source, const std::vector<PatternToWrite>& patterns, bool has_tangents = false);

}  // namespace hemiola::detail::gpu
