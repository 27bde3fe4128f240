#pragma once

#include "support/input_error.hpp"

namespace hemiola::detail {

/// A file, and where it was named, which is blamed if it cannot be opened.
struct NamedFile {
  std::string path;
  Location named_at;
};

}  // namespace hemiola::detail
