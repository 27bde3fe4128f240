#include "readers/mechanism/collision_limit.hpp"

#include "readers/documents/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

constexpr double atomic_radius = 1.5e-10;

double log_concentration_at(double T) { return std::log(one_atmosphere / (gas_constant * T)); }

/// The logarithm of a rate constant at the pressure that makes it largest, less any factor [M] of a three-body rate.
struct LargestLogRate {
  double T;

  double operator()(const Arrhenius& rate) const {
    return std::log(std::abs(rate.A)) + rate.b * std::log(T) - rate.activation_temperature / T;
  }

  double operator()(const Falloff& falloff) const {
    return (*this)(falloff.is_chemically_activated ? falloff.low : falloff.high);
  }

  double operator()(const Plog& plog) const {
    double largest = 0;
    for (const auto& level : plog.levels) {
      double sum = 0;
      for (const Arrhenius& summand : level.second) sum += std::copysign(std::exp((*this)(summand)), summand.A);
      largest = std::max(largest, sum);
    }
    return std::log(largest);
  }

  /// At either end of its pressures, where each polynomial is 1 or -1.
  double operator()(const Chebyshev& fit) const {
    const auto [coldest, hottest] = fit.temperatures;
    if (T < coldest || T > hottest) return -HUGE_VAL;
    const double x = (2 / T - 1 / coldest - 1 / hottest) / (1 / hottest - 1 / coldest);
    const double angle = std::acos(std::clamp(x, -1.0, 1.0));
    std::array<double, 2> by_parity = {};
    for (std::size_t i = 0; i < fit.coefficients.size(); ++i) {
      for (std::size_t j = 0; j < fit.coefficients[i].size(); ++j) {
        by_parity.at(j % 2) += fit.coefficients[i][j] * std::cos(static_cast<double>(i) * angle);
      }
    }
    return std::log(10.0) * (by_parity[0] + std::abs(by_parity[1]));
  }

  double operator()(const BlowersMasel& barrier) const { return (*this)(barrier.intrinsic); }
  double operator()(const LinearBurke& rule) const { return std::visit(*this, rule.of_bath); }
};

/// A global reaction is no meeting of molecules, and has no such limit.
bool is_meeting(const BySpecies& side, const BySpecies& powers) {
  const auto is_whole = [](const auto& entry) { return entry.second == std::floor(entry.second); };
  return powers == side && sum_of(side) <= 3 && std::all_of(side.begin(), side.end(), is_whole);
}

}  // namespace

CollisionLimit::CollisionLimit(const std::vector<Species>& species) {
  for (const Species& one : species) {
    std::optional<Sphere>& sphere = spheres_.emplace_back();
    if (one.atoms.empty() || one.thermo.empty()) continue;
    double atoms = 0;
    for (const auto& entry : one.atoms) atoms += std::abs(entry.second);
    sphere = {atomic_radius * std::cbrt(atoms), one.weight, {}};
    for (std::size_t i = 0; i < temperatures.size(); ++i) {
      const Properties properties = one.at(temperatures.at(i));
      sphere->log_weight.at(i) = properties.entropy - properties.enthalpy + log_concentration_at(temperatures.at(i));
    }
  }
}

/// The largest and the lightest molecules set the pace. A third body is taken to be like nitrogen.
double CollisionLimit::log_limit(const BySpecies& side, bool has_third_body, double T) const {
  constexpr double fastest_vibration = 1e15;
  const double molecules = sum_of(side) + (has_third_body ? 1 : 0);
  if (molecules == 1) return std::log(fastest_vibration);
  double radius = atomic_radius;
  double weight = has_third_body ? 0.028 : HUGE_VAL;
  for (const auto& entry : side) {
    radius = std::max(radius, spheres_[entry.first].value().radius);
    weight = std::min(weight, spheres_[entry.first].value().weight);
  }
  const double cross_section = 4 * M_PI * radius * radius;
  const double speed = std::sqrt(8 * gas_constant * T / (M_PI * weight));
  return std::log(avogadro * cross_section * speed) - (molecules - 2) * log_concentration_at(T);
}

std::optional<std::string> CollisionLimit::excess_of(const Reaction& reaction) const {
  // The limit is rough, and ions attract each other from afar.
  constexpr double far = 100;
  for (const BySpecies* side : {&reaction.reactants, &reaction.products}) {
    for (const auto& entry : *side) {
      if (!spheres_[entry.first]) return std::nullopt;
    }
  }
  const bool has_barrier = std::holds_alternative<BlowersMasel>(reaction.rate);
  const bool has_third_body = reaction.third_body && (has_barrier || std::holds_alternative<Arrhenius>(reaction.rate));
  const bool goes_forward = is_meeting(reaction.reactants, reaction.forward_powers());
  // Blowers and Masel's barrier grows with the enthalpy, so their reverse rate is as sound as the forward one.
  const bool goes_back = is_meeting(reaction.products, reaction.backward_powers()) && !has_barrier &&
                         (reaction.reverse_rate || reaction.orders.empty());
  const BySpecies net = reaction.net();

  double worst = std::log(far);
  std::optional<std::string> excess;
  for (std::size_t i = 0; i < temperatures.size(); ++i) {
    const double T = temperatures.at(i);
    const auto compare = [&](const char* direction, double log_k, const BySpecies& side) {
      const double log_factor = log_k - log_limit(side, has_third_body, T);
      if (!(log_factor > worst)) return;
      worst = log_factor;
      excess = fmt::format("{}, by a factor of 1e{:.0f} at {:g} K", direction, log_factor / std::log(10.0), T);
    };
    const double log_k = std::visit(LargestLogRate{T}, reaction.rate);
    double log_K = 0;
    for (const auto& [k, gain] : net) log_K += gain * spheres_[k].value().log_weight.at(i);
    if (goes_forward) compare("forward", log_k, reaction.reactants);
    if (goes_back)
      compare("in reverse", reaction.reverse_rate ? LargestLogRate{T}(*reaction.reverse_rate) : log_k - log_K,
              reaction.products);
  }
  return excess;
}

}  // namespace hemiola::detail
