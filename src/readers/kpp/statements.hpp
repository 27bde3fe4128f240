#pragma once

#include "readers/documents/named_file.hpp"
#include "readers/documents/node.hpp"
#include "support/warnings.hpp"

namespace hemiola::detail {

/// What stands before a semicolon, without comments.
struct KppStatement {
  std::string section;  ///< In lower case, without its '#'.
  std::string text;
  Location where;
};

/// A KPP file with all that it includes. Commands that only steer KPP's generator are left out.
struct KppSource {
  std::vector<std::string> files;
  std::vector<KppStatement> statements;
};

KppSource read_kpp_source(const NamedFile& file, Problems& problems, Warnings& warnings);

}  // namespace hemiola::detail
