#pragma once

#include "chemistry/mechanism.hpp"
#include "support/size_of.hpp"

#include <array>

namespace hemiola::detail {

/// The species besides its reactants on which a reaction's rate constant depends, with their efficiencies above the
/// default.
BySpecies partners_of(const Reaction& reaction);

bool is_troe_falloff(const Reaction& reaction);

/// Owns the tables from which the kernels find the rate constants.
class CompiledRates {
 public:
  CompiledRates() = default;

  /// Troe's falloff reactions are fastest if they come first. `position` says where each of the mechanism's species
  /// stands in the tables. Reactions share their exponentials, unless they are to be scaled.
  CompiledRates(const std::vector<Reaction>& reactions, std::vector<int> position, bool is_scaled);

  /// Of each reaction, in the order given. Those with a law have their laws in that order too.
  const std::vector<Rate>& rates() const { return rates_; }
  int exponentials() const { return size_of(exponentials_); }
  bool has_law(int reaction) const { return rates_[reaction].slot >= exponentials(); }

  Rows add_terms(const BySpecies& weights);

  /// Sets its part of the tables, with each array placed by `mirror.input(array)`.
  template <class Mirror>
  void place(KineticsTables& tables, Mirror& mirror) const {
    tables.exponentials = exponentials();
    tables.third_bodies = size_of(third_bodies_);
    tables.laws = size_of(laws_);
    tables.troe_laws = troe_laws_;
    tables.colliders = size_of(colliders_);
    tables.exponential = mirror.input(exponentials_);
    tables.third_body = mirror.input(third_bodies_);
    tables.law = mirror.input(laws_);
    tables.terms = mirror.input(terms_);
    tables.curves = mirror.input(curves_);
    tables.collider = mirror.input(colliders_);
    tables.levels = mirror.input(levels_);
    tables.summands = mirror.input(summands_);
    tables.numbers = mirror.input(numbers_);
  }

 private:
  Rate rate_of(const Arrhenius& arrhenius, double decay = 0);
  Rate unshared_rate_of(const Arrhenius& arrhenius);
  int third_body_of(const Reaction& reaction);
  Curve curve_of(const Arrhenius& three_body);
  Curve curve_of(const Falloff& falloff);
  Curve curve_of(const Plog& plog);
  Curve curve_of(const Chebyshev& fit);
  Curve curve_of(const LinearBurke::Dependence& dependence);
  void complete(RateLaw& law, const BlowersMasel& barrier);
  void complete(RateLaw& law, const LinearBurke& rule);
  template <class Dependence>
  void complete(RateLaw& law, const Dependence& dependence) {
    law.curve = curve_of(dependence);
  }

  std::vector<int> position_;
  std::map<std::array<double, 3>, int> slots_;
  std::map<std::pair<double, BySpecies>, int> known_third_bodies_;
  std::vector<Rate> rates_;
  std::vector<Exponential> exponentials_;
  std::vector<ThirdBodySum> third_bodies_;
  std::vector<RateLaw> laws_;
  int troe_laws_ = 0;
  std::vector<Term> terms_;
  std::vector<Curve> curves_;
  std::vector<Collider> colliders_;
  std::vector<PressureLevel> levels_;
  std::vector<Arrhenius> summands_;
  std::vector<double> numbers_;
};

}  // namespace hemiola::detail
