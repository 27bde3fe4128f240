#pragma once

#include "chemistry/shared_mechanism.hpp"
#include "readers/gas/mechanism_file.hpp"

#include <list>
#include <memory>

namespace hemiola::detail {

/// The mechanisms that were read last, with their tables. It knows them by the bytes of their files, so one that has
/// been changed in any way is read again. One thread uses it at a time.
class MechanismCache {
 public:
  /// As `read_mechanism`, with the same warnings each time.
  std::shared_ptr<const SharedMechanism> read(const NamedFile& file, Warnings& warnings, const Node* phase,
                                              const std::optional<NamedFile>& thermo);

 private:
  struct Entry {
    std::vector<std::string> key;
    std::shared_ptr<const SharedMechanism> mechanism;
    Warnings warnings;
  };

  std::list<Entry> entries_;  ///< The latest first.
};

}  // namespace hemiola::detail
