#include "readers/mechanism/checks.hpp"

#include "readers/mechanism/collision_limit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

/// The bounds are Cantera's.
void check_continuity(const Species& species, Warnings& warnings) {
  for (std::size_t p = 1; p < species.thermo.size(); ++p) {
    const double T = species.thermo[p - 1].end;
    const Properties below = properties_of(species.thermo[p - 1], T);
    const Properties step = jump_between(species.thermo[p - 1], species.thermo[p]);
    const double cp = std::abs(below.heat_capacity);
    std::string jumps;
    const auto compare = [&](const char* name, double jump, double bound) {
      if (std::abs(jump) > bound) jumps += fmt::format(", {} by {:.3g}", name, jump);
    };
    compare("cp/R", step.heat_capacity, 0.01 * (cp + 1e-4));
    compare("h/RT", step.enthalpy, 0.001 * cp);
    compare("s/R", step.entropy, 0.001 * (std::abs(below.entropy) + cp));
    if (jumps.empty()) continue;
    warnings.add(species.where, "thermodynamic data jump", fmt::format("{} at {:.0f} K{}", species.name, T, jumps));
  }
}

/// Fractional coefficients are rounded in print, and so are large ones.
void check_balance(const Mechanism& mechanism, const Reaction& reaction) {
  std::map<std::string, std::array<double, 2>> atoms;
  double slack = 1e-9;
  for (const int side : {0, 1}) {
    for (const auto& [k, coefficient] : side == 0 ? reaction.reactants : reaction.products) {
      if (mechanism.species[k].atoms.empty()) return;
      if (coefficient != std::floor(coefficient) || coefficient > 1e4) slack = 1e-4;
      for (const auto& [element, count] : mechanism.species[k].atoms) atoms[element].at(side) += coefficient * count;
    }
  }
  for (const auto& [element, count] : atoms) {
    if (std::abs(count[0] - count[1]) <= slack * std::max(std::abs(count[0] + count[1]), 1.0)) continue;
    throw InputError(reaction.where, fmt::format("the reaction is unbalanced in the element {}: {:g} on the left and "
                                                 "{:g} on the right",
                                                 element, count[0], count[1]));
  }
}

void check_numbers(const Reaction& reaction) {
  for (const BySpecies& side : {reaction.reactants, reaction.products}) {
    for (const auto& entry : side) {
      if (entry.second > 0 && entry.second <= limits::coefficient) continue;
      throw InputError(reaction.where,
                       fmt::format("a coefficient must be above 0 and at most {:g}", limits::coefficient));
    }
  }
  for (const BySpecies& orders : {reaction.orders, reaction.reverse_orders}) {
    for (const auto& entry : orders) {
      if (std::abs(entry.second) <= limits::order) continue;
      throw InputError(reaction.where, fmt::format("an order must lie between -{0:g} and {0:g}", limits::order));
    }
  }
}

void check_depletion(const Mechanism& mechanism, const Reaction& reaction, Warnings& warnings) {
  const BySpecies net = reaction.net();
  for (const auto& [k, order] : reaction.orders) {
    if (order != 0 || net.count(k) == 0 || net.at(k) > 0) continue;
    warnings.add(reaction.where, "a reactant of order 0 is consumed even when none is left", mechanism.species[k].name);
  }
}

class RateCheck {
 public:
  RateCheck(const Location& where, Warnings& warnings) : where_(where), warnings_(warnings) {}

  void operator()(const Arrhenius& rate) const {
    require(std::isfinite(rate.A) && std::isfinite(rate.activation_temperature), "the rate overflows in SI units");
  }

  void operator()(const Falloff& falloff) const {
    (*this)(falloff.low);
    (*this)(falloff.high);
    require(falloff.low.A * falloff.high.A >= 0, "the low- and high-pressure rate constants differ in sign");
    if (falloff.broadening.form != Broadening::Form::sri) return;
    require(falloff.broadening.p[2] > 0 && falloff.broadening.p[3] >= 0, "SRI's c and d cannot be negative");
    if (falloff.broadening.p[3] == 0) warnings_.add(where_, "SRI's fourth parameter is 0, and so is the rate");
  }

  /// A sum that is negative only in the cold or in extreme heat may never be met, and would fail its member if it were.
  void operator()(const Plog& plog) const {
    require(!plog.levels.empty() && plog.levels.begin()->first > 0, "the rate needs pressures above 0");
    for (const auto& [P, summands] : plog.levels) {
      for (const Arrhenius& summand : summands) (*this)(summand);
      for (const double T : {1000, 2000, 500, 300, 5000}) {
        double sum = 0;
        for (const auto& [A, b, activation] : summands) sum += A * std::pow(T, b) * std::exp(-activation / T);
        if (sum >= 0) continue;
        const std::string state = fmt::format("{:g} atm and {:g} K", P / one_atmosphere, T);
        require(T != 1000 && T != 2000, "the PLOG terms have a negative sum, which has no logarithm, at " + state);
        warnings_.add(where_, "PLOG terms have a negative sum, at which a member would fail", state);
        break;
      }
    }
  }

  void operator()(const Chebyshev& fit) const {
    for (const auto& [low, high] : {fit.temperatures, fit.pressures}) {
      require(0 < low && low < high, "the ranges of a Chebyshev fit must be positive and rising");
    }
    const auto& rows = fit.coefficients;
    const auto is_whole = [&](const std::vector<double>& row) { return !row.empty() && row.size() == rows[0].size(); };
    require(!rows.empty() && std::all_of(rows.begin(), rows.end(), is_whole),
            "the coefficients of a Chebyshev fit must form rows of one length");
  }

  void operator()(const BlowersMasel& barrier) const {
    (*this)(barrier.intrinsic);
    require(barrier.bond_temperature > barrier.intrinsic.activation_temperature, "w must exceed Ea0");
  }

  void operator()(const LinearBurke& rule) const {
    std::visit(*this, rule.of_bath);
    for (const auto& [k, collider] : rule.colliders) {
      require(collider.efficiency.A > 0, "a collider's efficiency must be positive");
      if (collider.own) std::visit(*this, *collider.own);
    }
  }

 private:
  void require(bool condition, const std::string& cause) const {
    if (!condition) throw InputError(where_, cause);
  }

  const Location& where_;
  Warnings& warnings_;
};

}  // namespace

void check_mechanism(const Mechanism& mechanism, Problems& problems, Warnings& warnings) {
  for (const Species& species : mechanism.species) check_continuity(species, warnings);
  const CollisionLimit limit(mechanism.species);
  for (const Reaction& reaction : mechanism.reactions) {
    problems.check([&] {
      check_numbers(reaction);
      check_balance(mechanism, reaction);
      check_depletion(mechanism, reaction, warnings);
    });
    problems.check([&] {
      const RateCheck check_rate(reaction.where, warnings);
      std::visit(check_rate, reaction.rate);
      if (reaction.reverse_rate) check_rate(*reaction.reverse_rate);
      if (const std::optional<std::string> excess = limit.excess_of(reaction)) {
        warnings.add(reaction.where, "a rate is far above the collision limit",
                     mechanism.equation_of(reaction) + ", " + *excess);
      }
    });
  }
}

}  // namespace hemiola::detail
