#include "support/names.hpp"

#include "support/suggest.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace hemiola::detail {

NameIndex::NameIndex(const std::vector<std::string>& names) {
  for (const std::string& name : names) add(name);
}

bool NameIndex::add(const std::string& name) {
  const auto number = static_cast<int>(names_.size());
  if (!exact_.add(name, number).second) return false;
  if (const auto [entry, is_new] = folded_.add(lower_case(name), number); !is_new) entry.reset();
  names_.push_back(name);
  longest_ = std::max(longest_, name.size());
  return true;
}

std::optional<int> NameIndex::find_exactly(std::string_view name) const {
  const int* found = exact_.find(name);
  return found == nullptr ? std::nullopt : std::optional(*found);
}

std::optional<int> NameIndex::find(std::string_view name) const {
  if (const auto exact = find_exactly(name)) return exact;
  const std::optional<int>* found = folded_.find(lower_case(name));
  return found == nullptr ? std::nullopt : *found;
}

int NameIndex::species(const std::string& name, const Location& where) const {
  if (const auto found = find(name)) return *found;
  throw InputError(where, "there is no species " + in_quotes(name) + suggestion(name, names_));
}

bool add_species_name(NameIndex& index, const std::string& name, const Location& where) {
  const auto is_blank = [](unsigned char c) { return c <= ' '; };
  if (name.empty() || name.size() > limits::name_length || std::any_of(name.begin(), name.end(), is_blank)) {
    throw InputError(where, in_quotes(name) + " cannot name a species: use 1 to " +
                                std::to_string(limits::name_length) + " characters, without blanks");
  }
  if (index.names().size() == limits::species) {
    throw InputError(where, "a mechanism may have up to " + std::to_string(limits::species) + " species");
  }
  return index.add(name);
}

}  // namespace hemiola::detail
