#include "model/equations/foresight.hpp"

#include "expression/fronts.hpp"
#include "expression/jumps.hpp"
#include "expression/poles.hpp"
#include "expression/pulses.hpp"
#include "expression/switches.hpp"
#include "support/size_of.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

std::vector<Expression> jumps_of_tangents(const EquationSystem& system, const std::vector<Expression>& f,
                                          Dependence& dependence) {
  std::vector<Gradient> seeds(system.parameters.size());
  for (int j = 0; j < size_of(system.directions); ++j) {
    for (const auto& [parameter, seed] : system.directions[j].seeds) seeds[parameter][j] = seed;
  }
  const std::vector<Gradient> gains = gains_from_jumps(
      f, [&](int parameter) { return parameter < size_of(seeds) ? seeds[parameter] : Gradient(); }, dependence);
  std::vector<Expression> jumps(f.size() * (1 + system.directions.size()), system.graph->constant(0));
  for (std::size_t i = 0; i < f.size(); ++i) {
    for (const auto& [j, gain] : gains[i]) jumps[f.size() * (1 + j) + i] = gain;
  }
  const bool is_void = std::all_of(jumps.begin(), jumps.end(), [](Expression jump) { return jump.is(0); });
  return is_void ? std::vector<Expression>() : jumps;
}

}  // namespace

ForesightFormulae foresight_into(const EquationSystem& system, bool sets_fixed_poles_apart) {
  Dependence dependence(*system.graph);
  const std::vector<Expression> f = system.sum(part::all);
  std::vector<Expression> functions = f;
  functions.insert(functions.end(), system.events.begin(), system.events.end());
  const std::vector<LiveTerm> terms = terms_in_time(functions, dependence);

  const std::vector<Expression> switches = distances_to_switch(terms, dependence);
  const Poles poles = poles_of(f, sets_fixed_poles_apart, dependence);
  const Fronts fronts = fronts_of(system.sum(part::all_slow), system.sum(part::all_fast), dependence);
  const bool may_jump = !switches.empty() && !system.directions.empty();
  return {{switches, excess_of_phases(terms, dependence), poles.divisors, poles.first,
           may_jump ? jumps_of_tangents(system, f, dependence) : std::vector<Expression>(), fronts.slow, fronts.fast},
          poles.states,
          poles.values};
}

}  // namespace hemiola::detail
