#include "readers/chemkin/equation.hpp"

#include "support/suggest.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

class EquationScanner {
 public:
  EquationScanner(const std::string& text, const NameIndex& species, const Location& where)
      : text_(text), rest_(text), species_(species), where_(where) {}

  ChemkinEquation whole() {
    ChemkinEquation equation;
    equation.left = side();
    if (!take("<=>")) {
      equation.reversible = !take("=>");
      if (equation.reversible && !take("=")) refuse("expected '=', '<=>' or '=>'");
    }
    equation.right = side();
    if (!rest_.empty()) refuse("expected the end before " + in_quotes(std::string(rest_)));
    if (equation.left.third_body != equation.right.third_body || equation.left.falloff != equation.right.falloff) {
      refuse("the third body differs between the sides");
    }
    return equation;
  }

 private:
  static constexpr int photon = -2;

  struct Name {
    int species;
    std::size_t length;
  };

  [[noreturn]] void refuse(const std::string& cause, const std::string& hint = "") const {
    throw InputError(where_, cause + " in " + in_quotes(text_) + hint);
  }

  bool take(std::string_view symbol) {
    if (!begins_with(rest_, symbol)) return false;
    rest_.remove_prefix(symbol.size());
    return true;
  }

  static bool ends_term(std::string_view rest) {
    return rest.empty() || rest[0] == '+' || rest[0] == '=' || begins_with(rest, "<=>") || begins_with(rest, "(+");
  }

  static bool ends_collider(std::string_view rest) {
    return begins_with(rest, ")") && (rest.size() == 1 || rest[1] == '+' || rest[1] == '=' || rest[1] == '<');
  }

  /// The longest name at the front of some text after which the equation can go on.
  std::optional<Name> name_in(std::string_view text, bool (*can_follow)(std::string_view)) const {
    for (std::size_t length = std::min(std::max<std::size_t>(species_.longest(), 2), text.size()); length > 0;
         --length) {
      if (!can_follow(text.substr(length))) continue;
      const std::string_view name = text.substr(0, length);
      if (name == "M" || (name == "m" && !species_.find_exactly(name))) return Name{ChemkinSide::any_species, length};
      if (const auto k = species_.find(name)) return Name{*k, length};
      if (lower_case(name) == "hv") return Name{photon, length};
    }
    return std::nullopt;
  }

  [[noreturn]] void refuse_name() const {
    std::size_t end = 0;
    while (!ends_term(rest_.substr(end)) && !(ends_collider(rest_.substr(end)) && rest_.find('(') > end)) ++end;
    const std::size_t first = std::min(rest_.find_first_not_of("0123456789."), end);
    const std::string name(rest_.substr(first, end - first));
    if (name.empty()) refuse("a species is missing");
    refuse("there is no species " + in_quotes(name), suggestion(name, species_.names()));
  }

  /// A name may begin with a digit, so the coefficient is the shortest that leaves one.
  void add_term(ChemkinSide& to) {
    constexpr std::size_t longest_number = 32;
    for (std::size_t digits = 0; digits < std::min(rest_.size(), longest_number); ++digits) {
      if (digits == 1 && rest_.find_first_of("0123456789.") != 0) break;
      const std::optional<double> coefficient = digits == 0 ? 1 : parse_number(rest_.substr(0, digits));
      const std::optional<Name> name = coefficient ? name_in(rest_.substr(digits), ends_term) : std::nullopt;
      if (!name) continue;
      rest_.remove_prefix(digits + name->length);
      if (name->species == photon) {
        to.has_photon = true;
      } else if (name->species != ChemkinSide::any_species) {
        to.species[name->species] += *coefficient;
      } else if (to.third_body || coefficient != 1) {
        refuse("there is more than one third body on a side");
      } else {
        to.third_body = ChemkinSide::any_species;
      }
      return;
    }
    refuse_name();
  }

  /// Takes "(+M)" if it comes next. It may follow any species of a side, or each of them.
  bool take_collider(ChemkinSide& to) {
    if (!take("(+")) return false;
    const std::optional<Name> name = name_in(rest_, ends_collider);
    if (!name || name->species == photon) refuse_name();
    if (to.third_body && !(to.falloff && to.third_body == name->species)) {
      refuse("there is more than one third body on a side");
    }
    rest_.remove_prefix(name->length + 1);
    to.third_body = name->species;
    to.falloff = true;
    return true;
  }

  ChemkinSide side() {
    ChemkinSide result;
    do {
      if (take_collider(result)) continue;
      add_term(result);
      take_collider(result);
    } while (take("+"));
    if (result.species.empty()) refuse("a side has no species");
    return result;
  }

  const std::string& text_;
  std::string_view rest_;
  const NameIndex& species_;
  const Location& where_;
};

}  // namespace

ChemkinEquation parse_chemkin_equation(const std::string& text, const NameIndex& species, const Location& where) {
  return EquationScanner(text, species, where).whole();
}

}  // namespace hemiola::detail
