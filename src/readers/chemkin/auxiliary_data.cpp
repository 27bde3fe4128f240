#include "readers/chemkin/auxiliary_data.hpp"

#include "readers/documents/units.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

using Numbers = AuxiliaryData::Numbers;

/// The least and the most numbers that each keyword takes.
const std::map<std::string, std::array<std::size_t, 2>>& numeric_keywords() {
  static const std::map<std::string, std::array<std::size_t, 2>> counts = {
      {"low", {3, 3}},  {"high", {3, 3}},  {"rev", {3, 3}},   {"troe", {3, 4}},   {"sri", {3, 5}},
      {"plog", {4, 4}}, {"tcheb", {2, 2}}, {"pcheb", {2, 2}}, {"cheb", {1, 1000}}};
  return counts;
}

void refuse_foreign_keyword(const SlashedItem& item, const Location& where) {
  const std::pair<const char*, const char*> kinds[] = {
      {"surface chemistry", "stick cov bohm mwon mwoff lang lhde lhnu lhpr"},
      {"plasma chemistry", "tdep exci mome xsmi"},
      {"a rate law that is not supported", "lt rlt jan fit1 hv usrprog lowmx lowsp troemx troesp plogmx plogsp"}};
  for (const auto& [kind, keywords] : kinds) {
    if (match_name(item.word, words(keywords)))
      throw InputError(where, "the keyword " + item.word + " belongs to " + kind);
  }
}

/// A comma separates numbers only with a blank after it. Without one it could be a decimal comma.
Numbers numbers_of(const SlashedItem& item, std::array<std::size_t, 2> count, const Location& where) {
  Numbers numbers;
  for (std::string word : words_and_numbers(item.argument.value_or(""))) {
    if (word.back() == ',') word.pop_back();
    if (!word.empty()) numbers.push_back(number_in(word, where));
  }
  const auto [least, most] = count;
  if (numbers.size() < least || numbers.size() > most || (lower_case(item.word) == "sri" && numbers.size() == 4)) {
    throw InputError(where, item.word + " takes " + std::to_string(least) +
                                (most > least ? " or " + std::to_string(most) : "") +
                                " numbers between slashes, but has " + std::to_string(numbers.size()));
  }
  return numbers;
}

void add_order(const SlashedItem& item, const NameIndex& species, const Location& where, BySpecies& orders) {
  const std::vector<std::string> pair = words_and_numbers(item.argument.value_or(""));
  if (pair.size() != 2) throw InputError(where, item.word + " takes a species and its order, as in FORD /O2 1.5/");
  if (!orders.emplace(species.species(pair[0], where), number_in(pair[1], where)).second) {
    throw InputError(where, "the order of " + pair[0] + " is given twice");
  }
}

void add_efficiency(const SlashedItem& item, const NameIndex& species, const Location& where, BySpecies& efficiencies,
                    Warnings& warnings) {
  if (!species.find(item.word)) refuse_foreign_keyword(item, where);
  if (!item.argument) {
    throw InputError(where, in_quotes(item.word) + " is no keyword, and a reaction needs '=', '<=>' or '=>'");
  }
  const int k = species.species(item.word, where);
  const double efficiency = numbers_of(item, {1, 1}, where)[0];
  if (efficiency < 0) throw InputError(where, "the efficiency of " + item.word + " is negative");
  if (efficiencies.count(k) > 0) warnings.add(where, "an efficiency is given twice, and the last counts", item.word);
  efficiencies[k] = efficiency;
}

}  // namespace

void ChemkinUnits::change(const std::string& word, const Location& where) {
  constexpr double electron_volt = 1.602176634e-19;
  const std::string lower = lower_case(word);
  const auto is = [&](const char* name) { return lower.size() >= 4 && begins_with(name, lower); };
  const std::pair<const char*, double> joules_per_mole[] = {
      {"cal/moles", 4.184}, {"kcal/moles", 4184},   {"joules/moles", 1},       {"j/moles", 1},
      {"kj/moles", 1e3},    {"kjoules/moles", 1e3}, {"kelvins", gas_constant}, {"evolts", electron_volt * avogadro}};
  for (const auto& [name, joules] : joules_per_mole) {
    if (!is(name) && lower + "/moles" != name) continue;
    kelvin_per_energy = joules / gas_constant;
    return;
  }
  if (lower == "mol" || is("moles")) {
    moles_per_amount = 1;
  } else if (is("molecules")) {
    moles_per_amount = 1 / avogadro;
  } else if (!begins_with(lower, "maxsp=")) {
    throw InputError(
        where, "unknown unit " + in_quotes(word) +
                   "; expected CAL/MOLE, KCAL/MOLE, JOULES/MOLE, KJOULES/MOLE, KELVINS, EVOLTS, MOLES or MOLECULES");
  }
}

double ChemkinUnits::of_rate(double order) const { return std::pow(1e-6 / moles_per_amount, order - 1); }

Arrhenius ChemkinUnits::arrhenius(const double* numbers, double order) const {
  return {numbers[0] * of_rate(order), numbers[1], numbers[2] * kelvin_per_energy};
}

void AuxiliaryData::read(const ChemkinLine& line, const NameIndex& species, Warnings& warnings) {
  const Location& where = line.where;
  for (const SlashedItem& item : slashed_items(line, warnings)) {
    const std::string keyword = lower_case(item.word);
    const auto counts = numeric_keywords().find(keyword);
    if (!item.argument && keyword.size() >= 3 && begins_with("duplicates", keyword)) {
      duplicate = true;
    } else if (keyword == "units" && item.argument) {
      for (const std::string& word : words(*item.argument)) units.change(word, where);
    } else if (keyword == "ford" || keyword == "rord") {
      add_order(item, species, where, keyword == "ford" ? orders : reverse_orders);
    } else if (counts == numeric_keywords().end()) {
      add_efficiency(item, species, where, efficiencies, warnings);
    } else if (const Numbers numbers = numbers_of(item, counts->second, where); keyword == "plog") {
      plog.push_back(numbers);
    } else if (keyword == "cheb") {
      chebyshev.insert(chebyshev.end(), numbers.begin(), numbers.end());
    } else if (!once.emplace(keyword, numbers).second) {
      throw InputError(where, item.word + " is given twice for one reaction");
    }
  }
}

const Numbers* AuxiliaryData::find(const std::string& keyword) const {
  const auto found = once.find(lower_case(keyword));
  return found == once.end() ? nullptr : &found->second;
}

}  // namespace hemiola::detail
