#pragma once

#include <string>

namespace hemiola::detail::gpu {

/// What a kernel's source has of its model.
struct ModelSource {
  std::string header;       ///< The one that runs it.
  std::string definitions;  ///< At the scope of a namespace, where `Real` is known.
  std::string members;      ///< Of the kernel's Code.
};

}  // namespace hemiola::detail::gpu
