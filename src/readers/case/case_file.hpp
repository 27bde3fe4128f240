#pragma once

#include "cases/case.hpp"
#include "readers/warnings.hpp"

namespace hemiola::detail {

/// Reads and checks a case with everything it names, after applying overrides of the form "solver.rtol=1e-8".
/// Throws InputError.
Case read_case(const std::string& path, const std::vector<std::string>& overrides, Warnings& warnings);

/// For a case whose warnings are of no interest.
inline Case read_case(const std::string& path, const std::vector<std::string>& overrides = {}) {
  Warnings unheard;
  return read_case(path, overrides, unheard);
}

}  // namespace hemiola::detail
