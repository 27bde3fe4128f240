#include "readers/cantera/sections.hpp"

#include "readers/documents/file_search.hpp"
#include "readers/documents/yaml.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <filesystem>

namespace hemiola::detail {

Sections::Sections(const NamedFile& file) : paths_{file.path} {
  documents_[file.path] = read_yaml(file.path, file.named_at);
}

Section Sections::find(const std::string& name, const Node& named_by) {
  if (++sections_found_ > limits::includes) {
    named_by.fail("a phase may draw on up to " + std::to_string(limits::includes) + " sections");
  }
  std::string path = paths_.front();
  const std::size_t slash = name.rfind('/');
  if (slash != std::string::npos) {
    const std::optional<std::string> found = find_data_file(name.substr(0, slash), path);
    if (!found) {
      named_by.fail("cannot find " + in_quotes(name.substr(0, slash)) +
                    " beside this file, in CANTERA_DATA, or in an installed Cantera");
    }
    path = std::filesystem::path(*found).lexically_normal().string();
    if (documents_.count(path) == 0) {
      documents_[path] = read_yaml(path, named_by.where());
      paths_.push_back(path);
    }
  }

  const Node& document = documents_.at(path);
  const std::string key = name.substr(slash + 1);
  const Node* list = document.find(key);
  if (list == nullptr) named_by.fail(path + " has no section " + in_quotes(key));
  Section section{{}, UnitSystem().within(document)};
  if (list->kind() == Node::Kind::empty) return section;
  for (const Node& item : list->items()) {
    if (item.entries().size() != 1 || item.find("units") == nullptr) {
      section.items.push_back(&item);
      continue;
    }
    if (&item != &list->items().front()) item.fail("the 'units' of a section must be its first item");
    section.units = section.units.within(item);
  }
  return section;
}

void check_fields(const Node& entry, const std::vector<std::string>& keys, Warnings& warnings,
                  const std::vector<std::string>& misplaced) {
  std::vector<std::string> known = keys;
  known.emplace_back("units");
  Problems problems;
  for (const Node& field : entry.entries()) {
    const std::string& key = field.key();
    if (const auto match = match_name(key, known)) {
      if (entry.find(known[*match]) != &field) problems.add({field.where(), "'" + known[*match] + "' is given twice"});
    } else if (match_name(key, misplaced)) {
      problems.add({field.where(), "'" + key + "' does not fit this equation and type"});
    } else if (const auto meant =
                   std::find_if(known.begin(), known.end(), [&](const auto& k) { return is_slip_for(key, k); });
               meant != known.end()) {
      problems.add({field.where(), "unknown key " + in_quotes(key) + "; did you mean '" + *meant + "'?"});
    } else if (!match_name(key, {"note", "id"})) {
      warnings.add(field.where(), "an unknown key is passed over", in_quotes(key));
    }
  }
  problems.throw_if_any();
}

}  // namespace hemiola::detail
