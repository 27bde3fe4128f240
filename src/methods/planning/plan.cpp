#include <hemiola/detail/plan/plan_data.hpp>

#include "methods/catalog/option_checks.hpp"
#include "methods/extrapolation/murx_table.hpp"
#include "methods/planning/schedules.hpp"
#include "methods/tables/definitions.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace hemiola::detail {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

StepRules rules_at(int rate, const MethodInfo& method, const Options& options) {
  const std::optional<double> inner_step = options.ratio ? std::optional(1.0 / *options.ratio) : std::nullopt;
  const std::optional<double> fixed_step = rate == 0 ? options.step : inner_step;
  StepRules rules{};
  rules.adaptive = !fixed_step;
  rules.fixed_step = fixed_step.value_or(0);
  rules.first_step = rate == 0 ? options.first_step.value_or(0) : 0;
  rules.max_step = rate == 0 ? options.max_step.value_or(unlimited) : unlimited;
  rules.max_steps = static_cast<double>(options.max_steps);
  rules.largest_growth = 6;
  rules.rtol_scale = rate == 1 ? options.inner_rtol.value_or(options.rtol) / options.rtol : 1;
  // An explicit pair's estimate passes through 0 on an oscillation. A leap from there can span a whole period, and be
  // accepted by a second such chance.
  rules.doubts_luck = method.family == "single-rate" && !method.stiff;
  // BDF and the pairs of order 5 have the smallest estimates beside their errors at a front.
  rules.distrust = method.name == "bdf" || (rules.doubts_luck && method.order == 5) ? 10 : 1;
  rules.guesses_after_switch = method.stiff || method.stiff_fast;
  rules.estimate_order = method.embedded_order.value_or(method.order) + 1;
  rules.controller = static_cast<Controller>(
      choose(options.controller, {"predictive", "i", "pi", "h211b"}, "controller", "controller"));
  rules.steers_tolerance =
      choose(options.multirate_controller, {"decoupled", "h-tol"}, "multirate_controller", "multirate controller") == 1;
  return rules;
}

/// Adjusts a rate's rules to its scheme, whose operations are the plan's from `first` on.
void fit_rules(PlanData& data, const CatalogEntry& entry, int rate, std::size_t first) {
  const Scheme& scheme = data.plan.schemes[rate];
  StepRules& rules = data.plan.rules[rate];
  rules.takes_exact_powers = true;
  // A polynomial through past values must not be followed far beyond them.
  if (scheme.past_slopes + scheme.memories > 0) rules.largest_growth = 2;
  const auto* finite = std::get_if<FiniteRatio>(&entry.method);
  if (finite != nullptr) rules.largest_growth = finite->largest_growth.value_or(rules.largest_growth);
  const auto iterates = [](const Operation& op) { return op.kind == Operation::Kind::implicit; };
  rules.keeps_step =
      std::any_of(data.operations.begin() + static_cast<std::ptrdiff_t>(first), data.operations.end(), iterates);
}

void add_tolerances(PlanData& data, const Options& options) {
  const int states = data.model.states;
  data.tolerances.assign(states, options.rtol);
  data.tolerances.insert(data.tolerances.end(), states, options.atol);
  for (const auto& [state, rtol] : options.rtol_of) data.tolerances[state] = rtol;
  for (const auto& [state, atol] : options.atol_of) data.tolerances[states + state] = atol;
  if (!options.non_negative.empty()) data.signs.assign(states, Sign::any);
  for (const int state : options.non_negative) data.signs[state] = Sign::required;
  for (const auto& entry : options.atol_of) data.states_with_own_atol.push_back(entry.first);
  data.plan.tolerances.least_rtol = *std::min_element(data.tolerances.begin(), data.tolerances.begin() + states);
}

/// Gives the plan the tables of a method without a scheme, and returns its family.
Family add_last_method(PlanData& data, const CatalogEntry& entry, bool estimates) {
  Plan& plan = data.plan;
  StepRules& rules = plan.rules[plan.rates - 1];
  if (const auto* table = std::get_if<ExplicitRkTable>(std::get_if<BaseTable>(&entry.method))) {
    plan.explicit_rk = *table;
    return Family::explicit_rk;
  }
  if (const auto* table = std::get_if<BaseTable>(&entry.method)) {
    plan.rosenbrock = std::get<RosenbrockTable>(*table);
    if (!estimates || data.model.is_mass_action) plan.rosenbrock = without_end_defect(plan.rosenbrock);
    return Family::rosenbrock;
  }
  rules.largest_growth = 2;
  if (is_of(entry, Family::murx)) {
    plan.murx = make_murx_table(data.terms);
    return Family::murx;
  }
  add_last_method(data, entry_named(catalog_entries(), "rodas5p"), estimates);
  plan.rosenbrock_starts_bdf = rules.keeps_step = true;
  return Family::bdf;
}

/// Adaptive inner steps answer for the fronts of the fast parts, and the slowest steps for all others.
void watch_fronts(Plan& plan, const MethodChain& chain) {
  const auto& methods = chain.methods();
  const bool has_inner_control = methods.size() > 1 && plan.rules[1].adaptive;
  for (int rate = 0; rate <= (has_inner_control ? 1 : 0); ++rate) {
    if (!plan.rules[rate].adaptive) continue;
    const MethodInfo& method = methods[rate].info;
    FrontRules& rules = plan.rules[rate].fronts;
    // The estimate of BDF takes a step's defect to be spread over the steps before it, which were far longer.
    rules.distrust = method.name == "bdf" ? 500 : 50;
    rules.reach = method.name == "bdf" ? 3 : 1;
    rules.watches_slow = rate == 0;
    rules.watches_fast = rate == 1 || !has_inner_control;
    // These two may not evaluate a part at an end of the step, so that even a gentle front can escape their stages.
    const bool is_blind = method.family == "splitting" || (chain.finite_ratio() != nullptr && methods.size() == 1);
    // The slopes of a fast part would hold H to the inner steps.
    const bool has_inner_steps = rate + 1 < static_cast<int>(methods.size());
    rules.compares_slopes_from = is_blind ? 1 : has_inner_steps ? unlimited : rules.distrust;
  }
}

bool has_dense_output(const CatalogEntry& entry) {
  const auto* table = std::get_if<BaseTable>(&entry.method);
  return table != nullptr && std::visit([](const auto& own) { return own.dense_degree > 0; }, *table);
}

}  // namespace

std::vector<std::string> methods_by_rate(const Options& options) { return MethodChain(options).names(); }

PlanData make_plan(const Options& options, const ModelTraits& model) {
  if (model.states < 1) throw std::invalid_argument("hemiola: a model needs at least one state");
  const MethodChain chain(options);
  check_options(options, model, chain);

  PlanData data;
  data.model = model;
  data.events = options.events;
  data.events.resize(model.events);
  add_tolerances(data, options);

  Plan& plan = data.plan;
  const auto methods = static_cast<int>(chain.methods().size());
  plan.rates = methods + (chain.finite_ratio() != nullptr ? 1 : 0);
  bool estimates = false;
  for (int rate = 0; rate < methods; ++rate) {
    plan.rules[rate] = rules_at(rate, chain.methods()[rate].info, options);
    estimates = estimates || plan.rules[rate].adaptive;
    if (rate == plan.rates - 1) break;
    const std::size_t first = data.operations.size();
    add_schedules(data, chain, rate, options, estimates);
    fit_rules(data, chain.methods()[rate], rate, first);
  }

  if (chain.finite_ratio() == nullptr) plan.family = add_last_method(data, chain.methods().back(), estimates);
  if (plan.rates > 1) plan.family = Family::multirate;
  watch_fronts(plan, chain);
  return data;
}

void partition_automatically(PlanData& plan, const Options& options) {
  const CatalogEntry entry = MethodChain(options).methods().front();
  std::string suitable;
  for (const CatalogEntry& other : catalog_entries()) {
    if (has_dense_output(other)) suitable += (suitable.empty() ? "" : ", ") + other.info.name;
  }
  require(has_dense_output(entry), "method",
          "automatic partitioning needs a single-rate method with dense output, and '" + entry.info.name +
              "' is not one; choose among " + suitable);
  plan.partitions = true;
  add_last_method(plan, entry, true);  // Fixed steps need their estimate too, to choose the active states.
  // The states at a front are the ones that get refined. The long steps of the others are what pays.
  plan.plan.rules[0].fronts = {};
  plan.plan.rules[1] = plan.plan.rules[0];
  plan.plan.rules[1].adaptive = true;
}

void use_single_precision(PlanData& plan, const Options& options) {
  require(plan.plan.family == Family::explicit_rk && !plan.partitions, "method",
          "single precision needs an explicit single-rate method such as 'tsit5', without partitioning");
  const auto first_atol = plan.tolerances.begin() + plan.model.states;
  require(plan.plan.tolerances.least_rtol >= 1e-6, "rtol", "in single precision, rtol must be at least 1e-6");
  require(*std::min_element(first_atol, plan.tolerances.end()) >= 1e-30, "atol",
          "in single precision, atol must be at least 1e-30");
  // The counters are exact up to 2^24 evaluations.
  require(options.max_steps <= 1000000, "max_steps", "in single precision, the budget of steps is 1000000 at most");
  plan.is_single = true;
}

void check_span_in_single(double start, double end) {
  const double span = std::abs(end - start);
  const bool is_lost = span > 0 && (span < 1e-20 || std::abs(start) > 100 * span);
  require(!is_lost, "precision",
          "single precision cannot resolve so short a span of time; it must be at least 1e-20, and a hundredth of the "
          "start");
}

void put_slow_on_host(PlanData& plan, const Options& options) {
  require(plan.plan.rates > 1 && plan.plan.schemes[0].implicit_parts[0] == 0 && !plan.has_finite_ratio(), "method",
          "slow stages on the host need an explicit infinitesimal method such as 'mri-gark-erk33a', and '" +
              methods_by_rate(options).front() + "' is not one");
  require(plan.plan.rates == 2, "inner", "slow stages on the host need a single-rate inner method");
  plan.slow_on_host = true;
}

}  // namespace hemiola::detail
