#include "readers/kpp/kpp_file.hpp"

#include "chemistry/elements.hpp"
#include "readers/kpp/statements.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace hemiola::detail {
namespace {

using NamedAmounts = std::vector<std::pair<std::string, double>>;

constexpr const char* name_characters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";

bool is_kpp_name(std::string_view text) {
  return !text.empty() && text[0] > '9' && text.find_first_not_of(name_characters) == std::string_view::npos;
}

/// A coefficient has an exponent only if that has a sign or a blank follows it, since "2E1" is two of E1.
std::size_t coefficient_length(std::string_view text) {
  const std::size_t plain = std::min(text.find_first_not_of("0123456789."), text.size());
  if (text.find_first_of("+-", plain) == plain + 1) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789", plain + 2), text.size());
    if (parse_number(text.substr(0, end))) return end;
  }
  const std::size_t blank = text.find(' ');
  const bool has_name = blank != std::string_view::npos && is_kpp_name(trim(text.substr(blank)).substr(0, 1));
  return has_name && parse_number(text.substr(0, blank)) ? blank : plain;
}

/// Reads a sum such as "0.5 HCHO + 2OH - PAR".
NamedAmounts amounts_in(std::string_view text, const Location& where) {
  const auto refuse = [&](std::string_view rest) {
    throw InputError(
        where, "expected names joined by '+', but found " + (rest.empty() ? "the end" : in_quotes(std::string(rest))));
  };
  NamedAmounts amounts;
  std::string_view rest = trim(text);
  do {
    const bool has_sign = begins_with(rest, "+") || begins_with(rest, "-");
    if (!has_sign && !amounts.empty()) refuse(rest);
    const double sign = begins_with(rest, "-") ? -1 : 1;
    rest = trim(rest.substr(has_sign ? 1 : 0));
    const std::size_t digits = coefficient_length(rest);
    const double coefficient = digits == 0 ? 1 : parse_number(rest.substr(0, digits)).value_or(NAN);
    const std::string_view named = trim(rest.substr(digits));
    const std::string_view name = named.substr(0, named.find_first_not_of(name_characters));
    if (!is_kpp_name(name) || !(std::abs(coefficient) <= limits::coefficient)) refuse(rest);
    amounts.emplace_back(name, sign * coefficient);
    rest = trim(named.substr(name.size()));
  } while (!rest.empty());
  return amounts;
}

std::pair<std::string, std::string> halves(const std::string& text, char mark, const Location& where) {
  const std::size_t at = text.find(mark);
  if (at == std::string::npos) throw InputError(where, fmt::format("expected '{}' in {}", mark, in_quotes(text)));
  return {std::string(trim(text.substr(0, at))), std::string(trim(text.substr(at + 1)))};
}

class KppReader {
 public:
  explicit KppReader(Warnings& warnings) : warnings_(warnings) {}

  KppMechanism read(const NamedFile& file) {
    Problems problems;
    KppSource source;
    const bool is_whole = problems.check([&] { source = read_kpp_source(file, problems, warnings_); });
    if (!is_whole) problems.throw_if_any();
    mechanism_.files = source.files;
    const auto read_all = [&](const char* sections, void (KppReader::*take)(const KppStatement&)) {
      const std::vector<std::string> wanted = words(sections);
      for (const KppStatement& statement : source.statements) {
        if (std::count(wanted.begin(), wanted.end(), statement.section) > 0)
          problems.check([&] { (this->*take)(statement); });
      }
    };
    read_all("defvar defrad deffix", &KppReader::add_species);
    read_all("setvar setrad setfix", &KppReader::set_kind);
    read_all("check checkall", &KppReader::add_check);
    read_all("initvalues initialize", &KppReader::add_initial_value);
    read_all("equations", &KppReader::add_equation);
    for (KppMechanism::Species& species : mechanism_.species) {
      if (!species.initial) species.initial = species.is_fixed ? fixed_default_ : variable_default_;
    }
    read_all("families", &KppReader::add_family);

    const auto is_fixed = [](const KppMechanism::Species& species) { return species.is_fixed; };
    if (std::all_of(mechanism_.species.begin(), mechanism_.species.end(), is_fixed)) {
      problems.add(
          {{file.path, 1},
           "the mechanism has no variable species; a box takes KPP's .def or .kpp file, which includes its #DEFVAR"});
    }
    problems.throw_if_any();
    return std::move(mechanism_);
  }

 private:
  static bool is_dummy(const std::string& name) { return lower_case(name) == "hv" || lower_case(name) == "prod"; }

  int declare(const std::string& name, const Location& where) {
    if (!is_kpp_name(name)) throw InputError(where, in_quotes(name) + " cannot be a name: use letters, digits and '_'");
    if (const auto earlier = mechanism_.names.find(name)) {
      throw InputError(where, name + " is already defined at " + mechanism_.species[*earlier].where.text());
    }
    add_species_name(mechanism_.names, name, where);
    mechanism_.species.push_back({where, false, {}, {}});
    return static_cast<int>(mechanism_.species.size()) - 1;
  }

  void add_species(const KppStatement& statement) {
    const auto [name, composition] = halves(statement.text, '=', statement.where);
    // The Master Chemical Mechanism exports one species without a name.
    if (name.empty() || is_dummy(name)) return;
    KppMechanism::Species& species = mechanism_.species[declare(name, statement.where)];
    species.is_fixed = statement.section == "deffix";
    for (const auto& [atom, count] : amounts_in(composition, statement.where)) species.atoms[lower_case(atom)] += count;
  }

  void set_kind(const KppStatement& statement) {
    const bool fixes = statement.section == "setfix";
    const std::string group = lower_case(statement.text);
    if (group != "all_spec" && group != "var_spec" && group != "fix_spec") {
      mechanism_.species[mechanism_.names.species(statement.text, statement.where)].is_fixed = fixes;
    } else if (group != (fixes ? "fix_spec" : "var_spec")) {
      for (KppMechanism::Species& species : mechanism_.species) species.is_fixed = fixes;
    }
  }

  void add_check(const KppStatement& statement) { checked_atoms_.insert(lower_case(statement.text)); }

  void add_initial_value(const KppStatement& statement) {
    const auto [name, text] = halves(statement.text, '=', statement.where);
    const Node value(Node::Kind::scalar, name, statement.where, text);
    const std::string group = lower_case(name);
    if (group == "cfactor") {
      mechanism_.cfactor = value;
    } else if (group == "all_spec" || group == "var_spec" || group == "fix_spec") {
      if (group != "fix_spec") variable_default_ = value;
      if (group != "var_spec") fixed_default_ = value;
    } else {
      mechanism_.species[mechanism_.names.species(name, statement.where)].initial = value;
    }
  }

  BySpecies species_in(const std::string& text, const Location& where) const {
    BySpecies amounts;
    for (const auto& [name, amount] : amounts_in(text, where)) {
      if (!is_dummy(name)) amounts[mechanism_.names.species(name, where)] += amount;
    }
    return amounts;
  }

  void add_equation(const KppStatement& statement) {
    const Location& where = statement.where;
    const std::string key = fmt::format("RCONST({})", ++equations_);
    const std::string text =
        begins_with(statement.text, "<") ? halves(statement.text, '>', where).second : statement.text;
    const auto [equation, rate] = halves(text, ':', where);
    const auto [left, right] = halves(equation, '=', where);
    if (rate.find(':') != std::string::npos) throw InputError(where, "the equation lacks the ';' after its rate");

    KppMechanism::Reaction reaction{species_in(left, where),
                                    species_in(right.empty() ? "PROD" : right, where),
                                    {Node::Kind::scalar, key, where, rate}};
    const auto [twin, is_new] = seen_.try_emplace({reaction.reactants, reaction.net}, where);
    if (!is_new)
      warnings_.add(where, "an equation is repeated, and both count", "the first is at " + twin->second.text());
    for (const auto& [k, count] : reaction.reactants) {
      if (count < 1 || count > limits::order || count != std::floor(count)) {
        throw InputError(
            where, "the coefficient of the reactant " + mechanism_.names.names()[k] + " must be a small whole number");
      }
      reaction.net[k] -= count;
    }
    check_balance(reaction.net, where);
    mechanism_.reactions.push_back(std::move(reaction));
  }

  void check_balance(const BySpecies& net, const Location& where) {
    std::map<std::string, double> gained;
    for (const auto& [k, amount] : net) {
      for (const auto& [atom, count] : mechanism_.species[k].atoms) gained[atom] += amount * count;
    }
    if (gained.count("ignore") > 0) return;
    for (const auto& [atom, count] : gained) {
      if (std::abs(count) < 1e-6 || checked_atoms_.count(atom) + checked_atoms_.count("") == 0) continue;
      warnings_.add(where, "an equation is unbalanced", fmt::format("it gains {:g} {}", count, element_symbol(atom)));
    }
  }

  void add_family(const KppStatement& statement) {
    const auto [name, sum] = halves(statement.text, ':', statement.where);
    const double sign = begins_with(lower_case(name), "p") ? 1 : -1;
    if (sign < 0 && !begins_with(lower_case(name), "l")) {
      throw InputError(statement.where, "a family's name begins with P for its production, or with L for its loss");
    }
    const BySpecies weights = species_in(sum, statement.where);
    const int counter = declare(name, statement.where);
    mechanism_.species[counter].atoms = {{"ignore", 1}};
    for (KppMechanism::Reaction& reaction : mechanism_.reactions) {
      double change = 0;
      for (const auto& [k, amount] : reaction.net) change += weights.count(k) > 0 ? sign * weights.at(k) * amount : 0;
      if (change > 1e-12) reaction.net[counter] = change;
    }
  }

  Warnings& warnings_;
  KppMechanism mechanism_;
  std::optional<Node> variable_default_;
  std::optional<Node> fixed_default_;
  std::set<std::string> checked_atoms_;  ///< "" stands for all.
  std::map<std::pair<BySpecies, BySpecies>, Location> seen_;
  int equations_ = 0;
};

}  // namespace

KppMechanism read_kpp(const NamedFile& file, Warnings& warnings) { return KppReader(warnings).read(file); }

}  // namespace hemiola::detail
