#include "model/equations/equation_model.hpp"

#include "expression/fronts.hpp"
#include "support/size_of.hpp"

#include <cmath>

namespace hemiola::detail {
namespace {

ModelTraits traits_of_system(const EquationSystem& system, const StateOrder& order) {
  ModelTraits traits{size_of(system.initial_values), size_of(system.parameters), size_of(system.events),
                     system.present()};
  // A stage also forms its state and stores its slope.
  const auto cost = [&](Parts parts) {
    return system.cost(system.sum(parts)) + 20 + 8.0 * order.states_at[slowest_rate(parts)];
  };
  for (int rate = 0; rate < most_rates - 1; ++rate) {
    traits.slow_cost[rate] = cost(parts_from(rate) & ~parts_from(rate + 1)) / cost(parts_from(rate + 1));
  }
  traits.is_mass_action = is_mass_action(system.sum(part::all));
  return traits;
}

std::vector<Expression> start_of(const EquationSystem& system) {
  std::vector<Expression> values = system.initial_values;
  values.insert(values.end(), system.parameter_values.begin(), system.parameter_values.end());
  return values;
}

/// The power of ten nearest to a tolerance, so that plans with like tolerances share their code.
double decade_of(double tolerance) { return std::pow(10.0, std::round(std::log10(tolerance))); }

}  // namespace

EquationModel::EquationModel(EquationSystem system)
    : system_(std::move(system)),
      own_order_(system_),
      order_(own_order_.with_tangents(size_of(system_.directions))),
      traits_(traits_of_system(system_, own_order_)),
      start_values_(start_of(system_)),
      takes_roots_(takes_roots_of_states(system_.functions())) {}

void EquationModel::set_member(Ensemble& ensemble, std::int64_t member, const std::vector<double>& inputs) const {
  const std::vector<double> values = start_values(inputs);
  for (int i = 0; i < traits_.states; ++i) ensemble.initial(member, order_.position[i]) = values[i];
  for (int k = 0; k < traits_.parameters; ++k) ensemble.parameter(member, k) = values[traits_.states + k];
}

Sparsity EquationModel::sparsity() const {
  const EquationSystem system = system_.copy();
  const std::vector<Expression> by_state = system.sum(part::all);
  std::vector<Expression> f;
  for (const int state : own_order_.state) f.push_back(by_state[state]);
  std::vector<Stores> unused;
  return JacobianPattern(f, own_order_, size_of(f), unused).sparsity();
}

TangentLayout EquationModel::tangent_layout() const {
  const std::size_t n = system_.states.size();
  const auto block = [&](std::size_t j) {
    return std::vector(order_.position.data() + n * j, order_.position.data() + n * (j + 1));
  };
  TangentLayout layout{block(0), {}};
  for (const EquationSystem::Direction& direction : system_.directions) {
    std::vector<int> seeds;
    for (const auto& entry : direction.seeds) seeds.push_back((*system_.graph)[entry.second.id].index);
    layout.directions.push_back({block(1 + layout.directions.size()), std::move(seeds), direction.parameter,
                                 direction.state < 0 ? -1 : order_.position[direction.state]});
  }
  return layout;
}

/// An explicit method at the edge of its stability leaves an amount that has decayed several times its atol below 0.
Noise EquationModel::noise_under(const PlanData& plan, const StateOrder& order) const {
  if (!takes_roots_) return {};
  Noise noise{{}, 0.5 * decade_of(plan.plan.tolerances.least_rtol)};
  for (int state = 0; state < size_of(system_.states); ++state) {
    noise.absolute.push_back(10 * decade_of(plan.tolerances[plan.model.states + order.position[state]]));
  }
  return noise;
}

std::shared_ptr<const EquationCode> EquationModel::code_for(const PlanData& plan, const TangentGroups* groups) const {
  Demands demands(plan);
  demands.noise = noise_under(plan, groups != nullptr ? groups->order : order_);
  const std::lock_guard lock(compiled_->mutex);
  auto& code = compiled_->by_demands_and_size[{demands, groups != nullptr ? groups->is_tangent.size() : 0}];
  if (code) return code;
  EquationSystem system = system_.copy();
  if (groups != nullptr) groups->apply_to(system);
  return code = std::make_shared<const EquationCode>(std::move(system), own_order_, demands);
}

}  // namespace hemiola::detail
