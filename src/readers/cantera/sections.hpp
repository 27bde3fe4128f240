#pragma once

#include "readers/cantera/unit_system.hpp"
#include "readers/documents/named_file.hpp"
#include "readers/documents/node.hpp"
#include "support/warnings.hpp"

#include <map>

namespace hemiola::detail {

/// A list of elements, species or reactions, with the units that hold in it.
struct Section {
  std::vector<const Node*> items;
  UnitSystem units;
};

/// A Cantera file, and those that it draws on.
class Sections {
 public:
  explicit Sections(const NamedFile& file);

  const Node& own_file() const { return documents_.at(paths_.front()); }
  const std::vector<std::string>& paths() const { return paths_; }

  /// `name` is that of a section of the own file, or "file/section".
  Section find(const std::string& name, const Node& named_by);

 private:
  std::vector<std::string> paths_;
  std::map<std::string, Node> documents_;
  std::size_t sections_found_ = 0;
};

/// Cantera lets an entry carry fields of its author's. Those are passed over with a warning, unless one is a slip for
/// one of `keys`, or is among `misplaced`.
void check_fields(const Node& entry, const std::vector<std::string>& keys, Warnings& warnings,
                  const std::vector<std::string>& misplaced = {});

}  // namespace hemiola::detail
