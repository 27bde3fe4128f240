#include "readers/chemkin/chemkin_file.hpp"

#include "chemistry/elements.hpp"
#include "readers/chemkin/reactions.hpp"
#include "readers/chemkin/thermo_entries.hpp"
#include "readers/mechanism/checks.hpp"
#include "readers/mechanism/duplicates.hpp"
#include "support/text.hpp"

namespace hemiola::detail {
namespace {

class ChemkinReader {
 public:
  ChemkinReader(const NamedFile& file, const std::optional<NamedFile>& thermo, Warnings& warnings)
      : warnings_(warnings), sections_(read_chemkin_sections(file, false, problems_, warnings)) {
    mechanism_.files = {file.path};
    if (!thermo) return;
    mechanism_.files.push_back(thermo->path);
    for (ChemkinSection& section : read_chemkin_sections(*thermo, true, problems_, warnings)) {
      if (section.kind == Kind::thermo) sections_.push_back(std::move(section));
    }
  }

  Mechanism read() {
    for (const ChemkinSection& section : sections_) {
      for (const ChemkinLine& line : section.lines) {
        if (section.kind == Kind::elements) problems_.check([&] { add_elements(line); });
        if (section.kind == Kind::species) problems_.check([&] { add_names(line); });
      }
      if (section.kind != Kind::thermo) continue;
      for (ThermoEntry& entry : thermo_entries(section, warnings_)) entries_.push_back(std::move(entry));
    }
    if (mechanism_.species.empty()) take_species_from_data();
    add_thermo();

    for (const ChemkinSection& section : sections_) {
      if (section.kind != Kind::reactions) continue;
      const std::vector<Reaction> reactions = read_chemkin_reactions(section, names_, problems_, warnings_);
      mechanism_.reactions.insert(mechanism_.reactions.end(), reactions.begin(), reactions.end());
    }
    check_duplicates(mechanism_.reactions, "DUPLICATE", NamedColliderTwins::warn, problems_, warnings_);
    join_negative_plogs(mechanism_.reactions, warnings_);
    check_mechanism(mechanism_, problems_, warnings_);
    problems_.throw_if_any();
    return std::move(mechanism_);
  }

 private:
  using Kind = ChemkinSection::Kind;

  void add_elements(const ChemkinLine& line) {
    for (const auto& [symbol, weight] : slashed_items(line, warnings_)) {
      if (weight) {
        elements_[element_symbol(symbol)] = number_in(*weight, line.where);
      } else if (elements_.count(element_symbol(symbol)) == 0) {
        throw InputError(line.where,
                         "unknown element " + in_quotes(symbol) + "; give its atomic weight, as in X /13.003/");
      }
    }
  }

  void add_names(const ChemkinLine& line) {
    for (const std::string& name : words(line.text)) {
      if (add_species_name(names_, name, line.where)) {
        mechanism_.species.push_back({name, line.where, {}, 0, {}});
      } else {
        warnings_.add(line.where, "a species is declared again", name);
      }
    }
  }

  /// A file of thermodynamic data alone is a gas without reactions.
  void take_species_from_data() {
    for (const ThermoEntry& entry : entries_) {
      if (!names_.find_exactly(entry.name)) problems_.check([&] { add_names({entry.name, entry.lines[0].where}); });
    }
    if (!mechanism_.species.empty()) return;
    problems_.add(
        {{mechanism_.files[0], 1}, "the file has no SPECIES; a mechanism is in CHEMKIN's format or in Cantera's YAML"});
    problems_.throw_if_any();
  }

  /// An entry in another letter case serves only where there is none in the same.
  std::vector<const ThermoEntry*> first_entries() const {
    std::vector<const ThermoEntry*> chosen(mechanism_.species.size());
    for (const ThermoEntry& entry : entries_) {
      const std::optional<int> k = names_.find_exactly(entry.name);
      if (k && chosen[*k] != nullptr) {
        warnings_.add(entry.lines[0].where, "thermodynamic data are repeated, and the first count", entry.name);
      } else if (k) {
        chosen[*k] = &entry;
      }
    }
    for (const ThermoEntry& entry : entries_) {
      if (const auto k = names_.find(entry.name); k && chosen[*k] == nullptr) chosen[*k] = &entry;
    }
    return chosen;
  }

  void add_thermo() {
    const std::string hint =
        mechanism_.files.size() == 1 ? "; name the file that has them as the reactor's 'thermo'" : "";
    if (entries_.empty())
      return problems_.add({mechanism_.species[0].where, "no species has thermodynamic data" + hint});
    const std::vector<const ThermoEntry*> chosen = first_entries();
    for (std::size_t k = 0; k < chosen.size(); ++k) {
      Species& species = mechanism_.species[k];
      problems_.check([&] {
        if (chosen[k] == nullptr) throw InputError(species.where, species.name + " has no thermodynamic data" + hint);
        species = read_thermo_entry(*chosen[k], elements_, warnings_);
        species.name = names_.names()[k];
      });
    }
  }

  Warnings& warnings_;
  Problems problems_;
  std::vector<ChemkinSection> sections_;
  std::map<std::string, double> elements_ = atomic_weights();
  std::vector<ThermoEntry> entries_;
  NameIndex names_;
  Mechanism mechanism_;
};

}  // namespace

Mechanism read_chemkin(const NamedFile& file, const std::optional<NamedFile>& thermo, Warnings& warnings) {
  return ChemkinReader(file, thermo, warnings).read();
}

}  // namespace hemiola::detail
