#include "readers/chemkin/reactions.hpp"

#include "readers/chemkin/auxiliary_data.hpp"
#include "readers/chemkin/equation.hpp"
#include "support/text.hpp"

#include <cmath>

namespace hemiola::detail {
namespace {

/// Makes a reaction of its equation, the three numbers on its line, and the data below it.
class ReactionBuilder {
 public:
  ReactionBuilder(const ChemkinLine& line, const NameIndex& species, const AuxiliaryData& data, Warnings& warnings)
      : species_(species), data_(data), warnings_(warnings) {
    reaction_.where = line.where;
    const std::vector<std::string> all = words_and_numbers(line.text);
    require(all.size() > 3, "a reaction needs the three numbers A, b and E after its equation");
    for (std::size_t i = 0; i < 3; ++i) numbers_[i] = number_in(all[all.size() - 3 + i], line.where);
    std::string text;
    for (auto word = all.begin(); word != all.end() - 3; ++word) text += *word;
    equation_ = parse_chemkin_equation(text, species, line.where);
  }

  Reaction build() {
    reaction_.reactants = equation_.left.species;
    reaction_.products = equation_.right.species;
    reaction_.reversible = equation_.reversible;
    reaction_.duplicate = data_.duplicate;
    drop_photon();
    add_orders();

    const bool falls_off = has("LOW") || has("HIGH");
    const bool is_fit = !data_.plog.empty() || !data_.chebyshev.empty();
    require((has("LOW") ? 1 : 0) + (has("HIGH") ? 1 : 0) + (data_.plog.empty() ? 0 : 1) +
                    (data_.chebyshev.empty() ? 0 : 1) <=
                1,
            "a reaction takes only one of LOW, HIGH, PLOG and CHEB");
    require(is_fit || falls_off == equation_.left.falloff,
            falls_off ? "LOW and HIGH need a third body in parentheses, as in (+M)"
                      : "a reaction with (+M) needs LOW or HIGH");
    require(falls_off || !(has("TROE") || has("SRI")), "TROE and SRI need LOW or HIGH");
    require(!data_.chebyshev.empty() || !(has("TCHEB") || has("PCHEB")), "TCHEB and PCHEB need CHEB");
    is_fit ? drop_third_body() : add_third_body();

    const double third_bodies = reaction_.third_body && !falls_off ? 1 : 0;
    const double order = sum_of(reaction_.forward_powers()) + third_bodies;
    if (falls_off) {
      reaction_.rate = falloff(order);
    } else if (is_fit) {
      reaction_.rate = data_.plog.empty() ? RateConstant(chebyshev(order)) : plog(order);
    } else {
      reaction_.rate = data_.units.arrhenius(numbers_, order);
    }
    if (has("REV")) add_reverse_rate(sum_of(reaction_.backward_powers()) + third_bodies);
    return std::move(reaction_);
  }

 private:
  void require(bool condition, const std::string& cause) const {
    if (!condition) throw InputError(reaction_.where, cause);
  }

  void warn(const std::string& cause, const std::string& subject = "") const {
    warnings_.add(reaction_.where, cause, subject);
  }

  bool has(const char* keyword) const { return data_.find(keyword) != nullptr; }

  void drop_photon() {
    require(!equation_.left.has_photon, "a photon cannot be a reactant, since a reactor has no light");
    if (!equation_.right.has_photon || !reaction_.reversible) return;
    warn("a reaction that emits a photon is taken as irreversible");
    reaction_.reversible = false;
  }

  void add_orders() {
    require(reaction_.reversible || data_.reverse_orders.empty(), "RORD needs a reversible reaction");
    reaction_.orders = data_.orders;
    reaction_.reverse_orders = data_.reverse_orders;
    for (const auto& [k, order] : data_.orders) {
      if (order < 0) warn("an order is negative", species_.names()[k]);
      if (reaction_.reactants.count(k) == 0) warn("a species that is no reactant has an order", species_.names()[k]);
    }
  }

  void add_third_body() {
    const std::optional<int> collider = equation_.left.third_body;
    if (collider == ChemkinSide::any_species) {
      reaction_.third_body = {1, data_.efficiencies};
      return;
    }
    BySpecies efficiencies = data_.efficiencies;
    if (collider) efficiencies.emplace(*collider, 1);
    require(efficiencies.size() == (collider ? 1 : 0), "efficiencies of other species need M as the third body");
    if (collider) reaction_.third_body = {0, efficiencies};
  }

  /// A fit in the pressure has its third body within it.
  void drop_third_body() const {
    require(equation_.left.third_body.value_or(ChemkinSide::any_species) == ChemkinSide::any_species,
            "PLOG and CHEB depend on the whole pressure, and cannot have a named collider");
    if (equation_.left.third_body && !equation_.left.falloff) warn("M is passed over beside PLOG or CHEB");
    if (!data_.efficiencies.empty()) warn("efficiencies are passed over beside PLOG or CHEB");
  }

  Broadening broadening() const {
    require(!has("TROE") || !has("SRI"), "a reaction takes only one of TROE and SRI");
    if (const auto* p = data_.find("SRI")) {
      const bool is_long = p->size() == 5;
      return sri_form(p->at(0), p->at(1), p->at(2), is_long ? p->at(3) : 1, is_long ? p->at(4) : 0);
    }
    const auto* p = data_.find("TROE");
    if (p == nullptr) return {};
    if (p->size() == 4 && p->at(3) == 0) warn("TROE's fourth parameter is 0, and is taken as absent, as in Cantera");
    return troe_form(p->at(0), p->at(1), p->at(2), p->size() == 4 ? p->at(3) : 0);
  }

  Falloff falloff(double order) const {
    const ChemkinUnits& units = data_.units;
    if (const auto* low = data_.find("LOW")) {
      return {units.arrhenius(low->data(), order + 1), units.arrhenius(numbers_, order), broadening(), false};
    }
    return {units.arrhenius(numbers_, order), units.arrhenius(data_.find("HIGH")->data(), order - 1), broadening(),
            true};
  }

  Plog plog(double order) const {
    Plog fit;
    for (const auto& row : data_.plog)
      fit.levels[row[0] * one_atmosphere].push_back(data_.units.arrhenius(&row[1], order));
    return fit;
  }

  Chebyshev chebyshev(double order) const {
    require(has("TCHEB") && has("PCHEB"),
            "CHEB needs its ranges; for CHEMKIN's defaults, add TCHEB /300 2500/ PCHEB /0.001 100/");
    const std::vector<double>& all = data_.chebyshev;
    const auto is_count = [](double x) { return x >= 1 && x == std::floor(x); };
    require(all.size() > 2 && is_count(all[0]) && is_count(all[1]) &&
                all[0] * all[1] + 2 == static_cast<double>(all.size()),
            "CHEB must give the numbers of rows and of columns, and then that many coefficients");
    const std::vector<double>& T = *data_.find("TCHEB");
    const std::vector<double>& P = *data_.find("PCHEB");
    Chebyshev fit{{T[0], T[1]}, {P[0] * one_atmosphere, P[1] * one_atmosphere}, {}};
    const auto columns = static_cast<std::ptrdiff_t>(all[1]);
    for (auto row = all.begin() + 2; row != all.end(); row += columns)
      fit.coefficients.emplace_back(row, row + columns);
    fit.coefficients[0][0] += std::log10(data_.units.of_rate(order));
    return fit;
  }

  void add_reverse_rate(double order) {
    const Arrhenius rate = data_.units.arrhenius(data_.find("REV")->data(), order);
    if (rate.A == 0) {
      reaction_.reversible = false;
      return;
    }
    require(reaction_.reversible, "REV needs a reversible reaction");
    require(std::holds_alternative<Arrhenius>(reaction_.rate),
            "REV cannot be the reverse of a rate that depends on the pressure");
    reaction_.reverse_rate = rate;
  }

  const NameIndex& species_;
  const AuxiliaryData& data_;
  Warnings& warnings_;
  double numbers_[3] = {};
  ChemkinEquation equation_;
  Reaction reaction_;
};

/// A line that ends in an ampersand goes on in the next.
std::vector<ChemkinLine> joined_lines(const std::vector<ChemkinLine>& lines) {
  std::vector<ChemkinLine> joined;
  for (const ChemkinLine& line : lines) {
    if (joined.empty() || joined.back().text.back() != '&') {
      joined.push_back(line);
    } else {
      joined.back().text.back() = ' ';
      joined.back().text += line.text;
    }
  }
  return joined;
}

bool is_reaction_line(const ChemkinLine& line) {
  return line.text.find('=') != std::string::npos && line.text.find('/') == std::string::npos;
}

}  // namespace

std::vector<Reaction> read_chemkin_reactions(const ChemkinSection& section, const NameIndex& species,
                                             Problems& problems, Warnings& warnings) {
  ChemkinUnits units;
  for (const std::string& word : words(section.options.text)) {
    problems.check([&] { units.change(word, section.options.where); });
  }

  std::vector<Reaction> reactions;
  const std::vector<ChemkinLine> lines = joined_lines(section.lines);
  for (auto line = lines.begin(); line != lines.end();) {
    const ChemkinLine& first = *line;
    AuxiliaryData data;
    data.units = units;
    std::optional<ReactionBuilder> builder;
    bool is_sound = problems.check([&] {
      if (!is_reaction_line(first)) throw InputError(first.where, "expected a reaction, with '=', '<=>' or '=>'");
      builder.emplace(first, species, data, warnings);
    });
    for (++line; line != lines.end() && !is_reaction_line(*line); ++line) {
      is_sound = problems.check([&] { data.read(*line, species, warnings); }) && is_sound;
    }
    if (is_sound) problems.check([&] { reactions.push_back(builder->build()); });
  }
  return reactions;
}

}  // namespace hemiola::detail
