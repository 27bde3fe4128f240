#include "chemistry/compiled_rates.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {

BySpecies partners_of(const Reaction& reaction) {
  BySpecies partners;
  if (const auto* rule = std::get_if<LinearBurke>(&reaction.rate)) {
    for (const auto& collider : rule->colliders) partners[collider.first] = 0;
  } else if (reaction.third_body) {
    for (const auto& [k, efficiency] : reaction.third_body->efficiencies) {
      const double excess = efficiency - reaction.third_body->default_efficiency;
      if (excess != 0) partners[k] = excess;
    }
  }
  return partners;
}

bool is_troe_falloff(const Reaction& reaction) {
  const auto* falloff = std::get_if<Falloff>(&reaction.rate);
  return falloff != nullptr && !falloff->is_chemically_activated && falloff->broadening.form == Broadening::Form::troe;
}

CompiledRates::CompiledRates(const std::vector<Reaction>& reactions, std::vector<int> position, bool is_scaled)
    : position_(std::move(position)) {
  std::vector<int> with_law;
  for (const Reaction& reaction : reactions) {
    const auto* arrhenius = std::get_if<Arrhenius>(&reaction.rate);
    if (arrhenius != nullptr && !reaction.third_body) {
      rates_.push_back(is_scaled ? unshared_rate_of(*arrhenius) : rate_of(*arrhenius));
      continue;
    }
    if (is_troe_falloff(reaction) && troe_laws_ == size_of(laws_)) ++troe_laws_;
    with_law.push_back(size_of(rates_));
    rates_.emplace_back();
    RateLaw& law = laws_.emplace_back();
    const bool is_barrier = std::holds_alternative<BlowersMasel>(reaction.rate);
    law.form = !is_barrier           ? RateLaw::Form::curve
               : reaction.third_body ? RateLaw::Form::barrier_and_third_body
                                     : RateLaw::Form::barrier;
    law.third_body = third_body_of(reaction);
    law.net = add_terms(reaction.net());
    std::visit([&](const auto& rate) { this->complete(law, rate); }, reaction.rate);
  }
  for (int i = 0; i < size_of(laws_); ++i) rates_[with_law[i]] = {1, size_of(exponentials_) + i};
}

Rows CompiledRates::add_terms(const BySpecies& weights) {
  const Rows rows{size_of(terms_), size_of(weights)};
  for (const auto& [k, weight] : weights) terms_.push_back({weight, position_[k]});
  return rows;
}

int CompiledRates::third_body_of(const Reaction& reaction) {
  const double default_efficiency = reaction.third_body ? reaction.third_body->default_efficiency : 1;
  const BySpecies partners = partners_of(reaction);
  const auto [place, is_new] = known_third_bodies_.try_emplace({default_efficiency, partners}, size_of(third_bodies_));
  if (is_new) third_bodies_.push_back({default_efficiency, add_terms(partners)});
  return place->second;
}

Rate CompiledRates::rate_of(const Arrhenius& arrhenius, double decay) {
  const auto [place, is_new] =
      slots_.try_emplace({arrhenius.b, arrhenius.activation_temperature, decay}, size_of(exponentials_));
  if (is_new) exponentials_.push_back({arrhenius.b, arrhenius.activation_temperature, decay});
  return {arrhenius.A, place->second};
}

Rate CompiledRates::unshared_rate_of(const Arrhenius& arrhenius) {
  exponentials_.push_back({arrhenius.b, arrhenius.activation_temperature, 0});
  return {arrhenius.A, exponentials() - 1};
}

Curve CompiledRates::curve_of(const Arrhenius& three_body) {
  return {Curve::Form::three_body, rate_of(three_body), {}, {}, {}, {}, 0};
}

Curve CompiledRates::curve_of(const Falloff& falloff) {
  const Curve::Form form = falloff.is_chemically_activated ? Curve::Form::activated : Curve::Form::falloff;
  Curve curve{form, rate_of(falloff.low), rate_of(falloff.high), falloff.broadening, {}, {}, 0};
  if (falloff.broadening.form == Broadening::Form::troe) {
    const double(&p)[5] = falloff.broadening.p;
    curve.centre[0] = rate_of({1 - p[0], 0, 0}, p[1]);
    curve.centre[1] = rate_of({p[0], 0, 0}, p[2]);
    curve.centre[2] = rate_of({p[3] == 0 ? 0.0 : 1.0, 0, p[3]});
  }
  return curve;
}

Curve CompiledRates::curve_of(const Plog& plog) {
  const Rows rows{size_of(levels_), size_of(plog.levels)};
  for (const auto& [pressure, summands] : plog.levels) {
    const double log_pressure = std::log(pressure);
    if (size_of(levels_) > rows.first) levels_.back().inverse_gap = 1 / (log_pressure - levels_.back().log_pressure);
    const double log_A = std::log(std::max(summands.front().A, tiny_positive));
    levels_.push_back({log_pressure, 0, log_A, {size_of(summands_), size_of(summands)}});
    summands_.insert(summands_.end(), summands.begin(), summands.end());
  }
  return {Curve::Form::plog, {}, {}, {}, {}, rows, 0};
}

Curve CompiledRates::curve_of(const Chebyshev& fit) {
  const int first = size_of(numbers_);
  const auto map_to_unit_range = [&](double from, double to) {
    numbers_.insert(numbers_.end(), {2 / (to - from), (from + to) / (from - to)});
  };
  map_to_unit_range(1 / fit.temperatures[0], 1 / fit.temperatures[1]);
  map_to_unit_range(std::log(fit.pressures[0]), std::log(fit.pressures[1]));
  for (const std::vector<double>& row : fit.coefficients) {
    for (const double coefficient : row) numbers_.push_back(std::log(10.0) * coefficient);
  }
  return {Curve::Form::chebyshev, {}, {}, {}, {}, {first, size_of(numbers_) - first}, size_of(fit.coefficients[0])};
}

Curve CompiledRates::curve_of(const LinearBurke::Dependence& dependence) {
  return std::visit([this](const auto& form) { return this->curve_of(form); }, dependence);
}

void CompiledRates::complete(RateLaw& law, const BlowersMasel& barrier) {
  const auto [A, b, intrinsic] = barrier.intrinsic;
  law.first = size_of(numbers_);
  numbers_.insert(numbers_.end(), {A, b, intrinsic, barrier.bond_temperature});
}

void CompiledRates::complete(RateLaw& law, const LinearBurke& rule) {
  law.form = RateLaw::Form::mixture_rule;
  law.curve = curve_of(rule.of_bath);
  law.first = size_of(colliders_);
  for (const auto& [k, collider] : rule.colliders) {
    colliders_.push_back({rate_of(collider.efficiency), collider.own ? size_of(curves_) : -1});
    if (collider.own) curves_.push_back(curve_of(*collider.own));
  }
}

}  // namespace hemiola::detail
