#include "readers/cantera/mechanism_file.hpp"

#include "catalog/suggest.hpp"
#include "readers/cantera/reaction.hpp"
#include "readers/cantera/species.hpp"
#include "readers/mechanism_checks.hpp"
#include "readers/yaml.hpp"

#include <set>

namespace hemiola::detail {
namespace {

const Node& choose_phase(const Node& phases, const Node* wanted) {
  if (phases.items().empty()) phases.fail("the file has no phase");
  std::vector<std::string> names;
  std::string usable;
  for (const Node& phase : phases.items()) {
    names.push_back(phase.at("name").text());
    if (phase.at("thermo").text() == "ideal-gas") usable += (usable.empty() ? "" : ", ") + names.back();
  }
  const Node& phase = phases.items()[wanted != nullptr ? wanted->choice(names) : 0];
  const Node& thermo = phase.at("thermo");
  if (thermo.text() != "ideal-gas") {
    thermo.fail("the thermo model '" + thermo.text() + "' is not supported; only ideal-gas is" +
                (usable.empty() ? "" : ". Set the reactor's 'phase' to one of: " + usable));
  }
  phase.allow_only({"name", "thermo", "elements", "species", "kinetics", "reactions", "transport", "state", "note",
                    "skip-undeclared-third-bodies", "explicit-third-body-duplicates", "adjacent-phases"},
                   {"skip-undeclared-elements", "units"});
  return phase;
}

/// The definitions of the phase's species, in its order.
std::vector<const Node*> species_of(const Node& phase, const Node& file) {
  const Node* listed = phase.find("species");
  if (listed != nullptr && listed->is_list()) {
    for (const Node& name : listed->items()) {
      if (!name.is_scalar()) name.fail("species from other sections or files are not supported");
    }
  }

  std::vector<const Node*> all;
  std::vector<std::string> names;
  std::map<std::string, const Node*> by_name;
  for (const Node& node : file.at("species").items()) {
    if (node.find("name") == nullptr && node.find("units") != nullptr)
      node.fail("'units' among the species are not supported");
    names.push_back(node.at("name").text());
    if (!by_name.emplace(names.back(), &node).second) node.fail("the species " + names.back() + " is defined twice");
    all.push_back(&node);
  }
  if (listed == nullptr || (listed->is_scalar() && listed->text() == "all")) return all;

  std::vector<const Node*> chosen;
  std::set<std::string> seen;
  Problems problems;
  for (const Node& item : listed->items()) {
    const std::string& name = item.text();
    problems.check([&] {
      if (by_name.count(name) == 0) item.fail("the species '" + name + "' is not defined" + suggestion(name, names));
      if (!seen.insert(name).second) item.fail("the species " + name + " is listed twice");
      chosen.push_back(by_name[name]);
    });
  }
  problems.throw_if_any();
  return chosen;
}

/// The phase's list of reactions, or null if it has none.
const Node* reactions_of(const Node& phase, const Node& file, Undeclared& undeclared) {
  const Node* kinetics = phase.find("kinetics");
  const Node* rule = phase.find("reactions");
  if (kinetics == nullptr && (rule != nullptr || file.find("reactions") != nullptr)) {
    phase.fail("the phase would ignore the reactions; add 'kinetics: gas', or 'kinetics: none' if that is meant");
  }
  if (kinetics == nullptr || kinetics->text() == "none") return nullptr;
  if (kinetics->text() != "gas" && kinetics->text() != "bulk") {
    kinetics->fail("the kinetics model '" + kinetics->text() + "' is not supported; only gas is");
  }
  if (const Node* skip = phase.find("skip-undeclared-third-bodies")) undeclared.skip_efficiencies = skip->truth();
  if (rule == nullptr) return &file.at("reactions");
  if (!rule->is_scalar()) rule->fail("reactions from other sections or files are not supported");

  const int choice = rule->choice({"none", "all", "declared-species"});
  undeclared.skip_reactions = choice == 2;
  return choice == 0 ? nullptr : &file.at("reactions");
}

}  // namespace

Mechanism read_cantera_yaml(const std::string& path, const Location& named_at, const Node* phase_name) {
  const Node file = read_yaml(path, named_at);
  const Node& phase = choose_phase(file.at("phases"), phase_name);
  const UnitSystem units(file.find("units"));
  const std::map<std::string, double> elements = read_elements(file.find("elements"));

  Mechanism mechanism;
  mechanism.file = path;
  Problems problems;
  std::vector<std::string> names;
  for (const Node* node : species_of(phase, file)) {
    names.push_back(node->at("name").text());
    problems.check([&] { mechanism.species.push_back(read_species(*node, elements, units)); });
  }
  if (names.empty()) phase.fail("the phase has no species");

  problems.check([&] {
    Undeclared undeclared;
    const Node* reactions = reactions_of(phase, file, undeclared);
    if (reactions == nullptr) return;
    for (const Node& node : reactions->items()) {
      problems.check([&] {
        if (auto reaction = read_reaction(node, names, undeclared, units)) mechanism.reactions.push_back(*reaction);
      });
    }
  });
  if (mechanism.species.size() == names.size()) check_reactions(mechanism, problems);
  problems.throw_if_any();
  return mechanism;
}

}  // namespace hemiola::detail
