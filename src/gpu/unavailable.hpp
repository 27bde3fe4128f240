#pragma once

#include <stdexcept>

namespace hemiola::detail::gpu {

/// There can be no native kernel for this case here. The message completes "because ...".
struct Unavailable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace hemiola::detail::gpu
