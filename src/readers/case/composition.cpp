#include "readers/case/composition.hpp"

#include "support/suggest.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

/// Cantera's "CH4:1, O2:2", with commas or blanks between the pairs. A name may have colons too, so the amount is the
/// first word after a colon that no other follows.
std::vector<Node> pairs_in(const std::string& text, const Location& where) {
  const std::vector<std::string> parts = split(text, ':');
  std::vector<Node> pairs;
  std::string name(trim(parts[0]));
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const std::string_view part = trim(parts[i]);
    const std::size_t end = std::min(part.find_first_of(", \t\n"), part.size());
    if (end == part.size() && i + 1 < parts.size()) {
      name.append(":").append(part);
      continue;
    }
    pairs.emplace_back(Node::Kind::scalar, name, where, std::string(part.substr(0, end)));
    name = part.substr(std::min(part.find_first_not_of(", \t\n", end), part.size()));
  }
  if (!name.empty()) throw InputError(where, "'" + name + "' has no amount; write pairs such as 'O2: 1, N2: 3.76'");
  return pairs;
}

/// Whether the text is a species, pure. "C4:1" is a pair if there is a species C4.
bool is_lone_name(const std::string& text, const std::vector<std::string>& names) {
  const std::size_t colon = text.rfind(':');
  return colon == std::string::npos || (match_name(text, names) && !match_name(text.substr(0, colon), names));
}

std::vector<Node> pairs_of(const Node& node, const std::vector<std::string>& names) {
  if (node.is_scalar()) {
    if (!is_lone_name(node.text(), names)) return pairs_in(node.text(), node.where());
    return {Node(Node::Kind::scalar, node.text(), node.where(), "1")};
  }
  std::vector<Node> pairs;
  for (const Node& entry : node.entries()) {
    // To YAML, {CH4:1} without a space is one key with no value.
    const std::vector<Node> found =
        entry.kind() == Node::Kind::empty ? pairs_in(entry.key(), entry.where()) : std::vector{entry};
    pairs.insert(pairs.end(), found.begin(), found.end());
  }
  return pairs;
}

std::vector<double> read_amounts(const Node& node, const Mechanism& mechanism, GivenAmounts& mixture) {
  const std::vector<std::string> names = mechanism.species_names();
  std::vector<double> amounts(names.size());
  std::vector<bool> given(names.size());
  Problems problems;
  for (const Node& pair : pairs_of(node, names)) {
    problems.check([&] {
      const auto k = match_name(pair.key(), names);
      if (!k) pair.fail("the mechanism has no species '" + pair.key() + "'" + suggestion(pair.key(), names));
      if (given[*k]) pair.fail(names[*k] + " is given twice");
      given[*k] = true;
      amounts[*k] = mixture.take(pair.number(), pair.where(), [&] { return "that of " + names[*k]; });
    });
  }
  problems.throw_if_any();
  if (*std::max_element(amounts.begin(), amounts.end()) == 0) node.fail("'" + node.key() + "' holds no gas");
  return amounts;
}

}  // namespace

void read_composition(const Node& section, const Mechanism& mechanism, GasSettings& gas, GivenAmounts& mixture) {
  using Basis = GasSettings::Basis;
  const std::pair<const char*, Basis> keys[] = {{"X", Basis::moles},
                                                {"Y", Basis::masses},
                                                {"fuel", Basis::equivalence_ratio},
                                                {"oxidizer", Basis::equivalence_ratio},
                                                {"phi", Basis::equivalence_ratio}};
  for (const auto& [key, basis] : keys) {
    const Node* node = section.find(key);
    if (node == nullptr) continue;
    if (gas.basis != Basis::none && gas.basis != basis) node->fail("give only one of X, Y, or fuel, oxidizer and phi");
    gas.basis = basis;
    if (basis != Basis::equivalence_ratio) gas.amounts = read_amounts(*node, mechanism, mixture);
  }
  if (gas.basis != Basis::equivalence_ratio) return;

  gas.fuel = read_amounts(section.at("fuel"), mechanism, mixture);
  gas.oxidizer = read_amounts(section.at("oxidizer"), mechanism, mixture);
  if (oxygen_demand(mechanism, gas.fuel) <= 0)
    section.at("fuel").fail("the fuel needs no oxygen, so phi has no meaning");
  if (oxygen_demand(mechanism, gas.oxidizer) >= 0) section.at("oxidizer").fail("the oxidizer has no oxygen to spare");
}

}  // namespace hemiola::detail
