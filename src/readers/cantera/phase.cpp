#include "readers/cantera/phase.hpp"

#include "readers/cantera/reaction.hpp"
#include "readers/cantera/species.hpp"
#include "readers/mechanism/checks.hpp"
#include "readers/mechanism/duplicates.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace hemiola::detail {
namespace {

bool says(const Node& node, const char* word) { return node.is_scalar() && lower_case(node.text()) == word; }

const Node& choose_phase(const Node& phases, const Node* wanted) {
  if (phases.items().empty()) phases.fail("the file has no phase");
  std::vector<std::string> names;
  std::string usable;
  for (const Node& phase : phases.items()) {
    names.push_back(phase.at("name").text());
    if (says(phase.at("thermo"), "ideal-gas")) usable += (usable.empty() ? "" : ", ") + names.back();
  }
  const Node& phase = phases.items()[wanted != nullptr ? wanted->choice(names) : 0];
  const Node& thermo = phase.at("thermo");
  if (!says(thermo, "ideal-gas")) {
    thermo.fail("the thermo model " + in_quotes(thermo.text()) + " is not supported; only ideal-gas is. " +
                (usable.empty() ? "This file has no such phase" : "Set the reactor's 'phase' to one of: " + usable));
  }
  return phase;
}

/// A section that a phase draws on, and what it takes from there.
struct Source {
  std::string section;
  const Node* named_by;
  const Node* rule;  ///< Null for all of it.
};

class PhaseReader {
 public:
  PhaseReader(const NamedFile& file, const Node* name, Warnings& warnings)
      : sections_(file), phase_(choose_phase(sections_.own_file().at("phases"), name)), warnings_(warnings) {}

  Mechanism read() {
    check_fields(phase_,
                 {"name", "thermo", "elements", "species", "kinetics", "reactions", "transport", "state",
                  "skip-undeclared-elements", "skip-undeclared-third-bodies", "explicit-third-body-duplicates"},
                 warnings_);
    elements_ = read_elements(phase_, sections_);
    for (const Source& source : species_sources()) add_species(source);
    if (mechanism_.species.empty()) problems_.add({phase_.where(), "the phase has no species"});
    problems_.check([&] {
      for (const Source& source : reaction_sources()) add_reactions(source);
    });

    const Node* twins = phase_.find("explicit-third-body-duplicates");
    const int rule = twins != nullptr ? twins->choice({"warn", "error", "mark-duplicate", "modify-efficiency"}) : 0;
    check_duplicates(mechanism_.reactions, "'duplicate: true'", static_cast<NamedColliderTwins>(rule), problems_,
                     warnings_);
    join_negative_plogs(mechanism_.reactions, warnings_);
    check_mechanism(mechanism_, problems_, warnings_);
    problems_.throw_if_any();
    mechanism_.files = sections_.paths();
    return std::move(mechanism_);
  }

 private:
  std::vector<Source> species_sources() const {
    const Node* listed = phase_.find("species");
    if (listed == nullptr) return {{"species", &phase_, nullptr}};
    if (!listed->is_list() || listed->items().empty() || listed->items()[0].is_scalar())
      return {{"species", listed, listed}};
    std::vector<Source> sources;
    for (const Node& item : listed->items()) {
      for (const Node& from : item.entries()) sources.push_back({from.key(), &from, &from});
    }
    return sources;
  }

  void add_species(const Source& source) {
    const Section section = sections_.find(source.section, *source.named_by);
    NameIndex defined;
    for (const Node* node : section.items) {
      const std::string& name = node->at("name").text();
      if (!defined.add(name)) node->fail("the species " + name + " is defined twice");
    }
    if (source.rule == nullptr || says(*source.rule, "all")) {
      for (const Node* node : section.items) problems_.check([&] { add_one(*node, *node, section.units); });
      return;
    }
    for (const Node& item : source.rule->items()) {
      problems_.check([&] {
        const std::optional<int> k = defined.find(item.text());
        if (!k)
          item.fail("the species " + in_quotes(item.text()) + " is not defined" +
                    suggestion(item.text(), defined.names()));
        add_one(*section.items[*k], item, section.units);
      });
    }
  }

  /// A species with a fault keeps its place, so that its reactions are checked too.
  void add_one(const Node& node, const Node& named_by, const UnitSystem& units) {
    if (phase_.flag("skip-undeclared-elements") && undeclared_element(node, elements_) != nullptr) return;
    const std::string& name = node.at("name").text();
    if (!add_species_name(names_, name, node.where())) named_by.fail("the species " + name + " is listed twice");
    Species& species = mechanism_.species.emplace_back();
    species = read_species(node, elements_, units, warnings_);
  }

  std::vector<Source> reaction_sources() const {
    const Node* kinetics = phase_.find("kinetics");
    const Node* rule = phase_.find("reactions");
    if (kinetics == nullptr && rule != nullptr) rule->fail("a phase with 'reactions' needs 'kinetics: gas'");
    if (kinetics == nullptr && sections_.own_file().find("reactions") != nullptr) {
      warnings_.add(phase_.where(), "the phase has no 'kinetics', so none of the file's reactions take place");
    }
    if (kinetics == nullptr || says(*kinetics, "none")) return {};
    if (!says(*kinetics, "gas") && !says(*kinetics, "bulk")) {
      kinetics->fail("the kinetics model " + in_quotes(kinetics->text()) + " is not supported; only gas is");
    }
    if (rule == nullptr || !rule->is_list()) return {{"reactions", rule != nullptr ? rule : kinetics, rule}};
    std::vector<Source> sources;
    for (const Node& item : rule->items()) {
      if (item.is_scalar()) {
        sources.push_back({item.text(), &item, nullptr});
      } else {
        for (const Node& from : item.entries()) sources.push_back({from.key(), &from, &from});
      }
    }
    return sources;
  }

  void add_reactions(const Source& source) {
    enum Rule { all, none, declared_species };
    const int rule = source.rule != nullptr ? source.rule->choice({"all", "none", "declared-species"}) : all;
    if (rule == none) return;
    const Undeclared undeclared{rule == declared_species, phase_.flag("skip-undeclared-third-bodies")};
    const Section section = sections_.find(source.section, *source.named_by);
    for (const Node* node : section.items) {
      problems_.check([&] {
        if (auto reaction = read_reaction(*node, names_, undeclared, section.units, warnings_)) {
          mechanism_.reactions.push_back(std::move(*reaction));
        }
      });
    }
  }

  Sections sections_;
  const Node& phase_;
  Warnings& warnings_;
  std::map<std::string, double> elements_;
  NameIndex names_;
  Mechanism mechanism_;
  Problems problems_;
};

}  // namespace

Mechanism read_cantera_phase(const NamedFile& file, const Node* name, Warnings& warnings) {
  return PhaseReader(file, name, warnings).read();
}

}  // namespace hemiola::detail
