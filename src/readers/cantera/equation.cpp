#include "readers/cantera/equation.hpp"

#include "support/text.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

using Words = std::vector<std::string>;

struct Side {
  Equation::Side molecules;
  std::string third_body;
  bool falloff = false;
};

[[noreturn]] void refuse(const Node& node, const std::string& cause) {
  node.fail(cause + " in " + in_quotes(node.text()));
}

double coefficient_in(const std::string& word, const Node& node) {
  const double count = parse_number(word).value_or(NAN);
  if (!std::isfinite(count)) refuse(node, "expected a coefficient, or ' + ' after '" + word + "',");
  if (count <= 0) refuse(node, "the coefficient " + word + " is not positive");
  return count;
}

/// Takes "(+M)" or "(+ M)" from the words.
void take_falloff_collider(Words& side_words, Side& side, const Node& node) {
  auto word = std::find_if(side_words.begin(), side_words.end(), [](const auto& w) { return w.rfind("(+", 0) == 0; });
  if (word == side_words.end()) return;
  const bool is_spaced = *word == "(+" && word + 1 != side_words.end();
  const std::string name = is_spaced ? *(word + 1) : word->substr(2);
  if (name.size() < 2 || name.back() != ')') refuse(node, "expected a third body such as (+M)");
  side.third_body = name.substr(0, name.size() - 1);
  side.falloff = true;
  side_words.erase(word, word + (is_spaced ? 2 : 1));
}

Side parse_side(Words side_words, const Node& node) {
  Side side;
  take_falloff_collider(side_words, side, node);
  side_words.emplace_back("+");
  for (auto term = side_words.begin(); term != side_words.end();) {
    const auto end = std::find(term, side_words.end(), "+");
    if (end == term || end - term > 2) refuse(node, "expected species joined by ' + ' on each side of the arrow");
    const std::string& name = *(end - 1);
    const double count = end - term == 2 ? coefficient_in(*term, node) : 1;
    if (name != "M") {
      side.molecules.emplace_back(name, count);
    } else if (count == 1 && side.third_body.empty()) {
      side.third_body = name;
    } else {
      refuse(node, "there is more than one third body on a side");
    }
    term = end + 1;
  }
  if (side.molecules.empty()) refuse(node, "a side has no species");
  return side;
}

}  // namespace

Equation parse_equation(const Node& node) {
  const Words all = words(node.text());
  const auto is_arrow = [](const std::string& word) { return word == "<=>" || word == "=" || word == "=>"; };
  if (std::count_if(all.begin(), all.end(), is_arrow) != 1) {
    refuse(node, "expected one of ' <=> ', ' = ' and ' => ', with its spaces,");
  }
  const auto arrow = std::find_if(all.begin(), all.end(), is_arrow);
  Side left = parse_side({all.begin(), arrow}, node);
  Side right = parse_side({arrow + 1, all.end()}, node);
  if (left.third_body != right.third_body || left.falloff != right.falloff) {
    refuse(node, "the third body differs between the sides");
  }
  return {std::move(left.molecules), std::move(right.molecules), *arrow != "=>", left.third_body, left.falloff};
}

}  // namespace hemiola::detail
