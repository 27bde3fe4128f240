#pragma once

#include "cases/case.hpp"
#include "readers/documents/node.hpp"
#include "readers/gas/mechanism_cache.hpp"

namespace hemiola::detail {

/// Reads and checks a case with everything it names, after applying overrides of the form "solver.rtol=1e-8".
/// Throws InputError.
Case read_case(const std::string& path, const std::vector<std::string>& overrides, Warnings& warnings);

/// Each member's value of one input, in SI units.
struct Column {
  std::string name;
  std::vector<double> values;
};

/// A case that need not come from a file.
struct CaseSource {
  Node root;
  std::string path;  ///< Other files are looked for beside it.
  std::vector<std::string> overrides;
  std::vector<Column> table;  ///< Columns of one length, which take the place of `members`.
  MechanismCache* mechanisms = nullptr;
};

Case read_case(CaseSource source, Warnings& warnings);

/// For a case whose warnings are of no interest.
inline Case read_case(const std::string& path, const std::vector<std::string>& overrides = {}) {
  Warnings unheard;
  return read_case(path, overrides, unheard);
}

}  // namespace hemiola::detail
