#include <hemiola/methods/plan.hpp>

#include "catalog/entries.hpp"
#include "catalog/option_checks.hpp"
#include "catalog/suggest.hpp"
#include "schemes/assembly.hpp"
#include "schemes/families.hpp"

#include <algorithm>
#include <limits>

namespace hemiola::detail {
namespace {

constexpr const char* default_method = "rodas4";
constexpr double unlimited = std::numeric_limits<double>::infinity();

const char* option_at(std::size_t rate) { return rate == 0 ? "method" : rate == 1 ? "inner" : "deeper"; }

/// The position of a name among the choices. No name is the first.
int choose(const std::string& name, const std::vector<std::string>& choices, const char* option, const char* noun) {
  const auto found = name.empty() ? choices.begin() : std::find(choices.begin(), choices.end(), name);
  if (found == choices.end()) {
    throw OptionError(option, std::string("unknown ") + noun + " '" + name + "'" + suggestion(name, choices));
  }
  return static_cast<int>(found - choices.begin());
}

CatalogEntry find_method(const std::string& name, const Options& options, const char* option) {
  const std::vector<CatalogEntry>& catalog = catalog_entries();
  std::vector<std::string> names;
  for (const CatalogEntry& entry : catalog) names.push_back(entry.info.name);
  for (const Table& table : options.tables) {
    require(!table.name.empty() && std::count(names.begin(), names.end(), table.name) == 0, "tables",
            "a table needs a name of its own, and '" + table.name + "' is not one");
    names.push_back(table.name);
  }

  const auto index = static_cast<std::size_t>(choose(name, names, option, "method"));
  if (index < catalog.size()) return catalog[index];
  try {
    return entry_of(options.tables[index - catalog.size()]);
  } catch (const std::invalid_argument& fault) {
    throw OptionError("tables", "in the table '" + name + "', " + fault.what());
  }
}

/// One method for each rate. Multirate methods lead to the next, and a single-rate method ends the chain.
std::vector<CatalogEntry> find_methods(const Options& options) {
  std::vector<std::string> names = {options.method, options.inner};
  names.insert(names.end(), options.deeper.begin(), options.deeper.end());
  std::vector<CatalogEntry> chain;
  do {
    const std::size_t rate = chain.size();
    const bool is_given = rate < names.size() && !names[rate].empty();
    chain.push_back(find_method(is_given ? names[rate] : default_method, options, option_at(rate)));
  } while (std::holds_alternative<Multirate>(chain.back().method));

  for (std::size_t rate = chain.size(); rate < names.size(); ++rate) {
    require(names[rate].empty(), option_at(rate),
            "'" + chain.back().info.name + "' is a single-rate method, so it takes no inner method");
  }
  return chain;
}

std::vector<std::string> names_of(const std::vector<CatalogEntry>& chain) {
  std::vector<std::string> names;
  for (const CatalogEntry& entry : chain) names.push_back(entry.info.name);
  return names;
}

StepRules rules_at(int rate, const MethodInfo& method, const Options& options) {
  const std::optional<double> inner_step = options.ratio ? std::optional(1.0 / *options.ratio) : std::nullopt;
  const std::optional<double> fixed_step = rate == 0 ? options.step : inner_step;
  StepRules rules{};
  rules.adaptive = !fixed_step;
  rules.fixed_step = fixed_step.value_or(0);
  rules.max_step = rate == 0 ? options.max_step.value_or(unlimited) : unlimited;
  rules.max_steps = static_cast<double>(options.max_steps);
  rules.largest_growth = 6;
  // An explicit pair's estimate passes through 0 on an oscillation. A leap from there can span a whole period, and be
  // accepted by a second such chance.
  rules.doubts_luck = method.family == "single-rate" && !method.stiff;
  rules.estimate_order = method.embedded_order.value_or(method.order) + 1;
  rules.controller = static_cast<Controller>(
      choose(options.controller, {"predictive", "i", "pi", "h211b"}, "controller", "controller"));
  rules.steers_tolerance =
      choose(options.multirate_controller, {"decoupled", "h-tol"}, "multirate_controller", "multirate controller") == 1;
  return rules;
}

/// `estimates` says whether this rate or a slower one adapts its steps.
void add_scheme(PlanData& data, int rate, const CatalogEntry& entry, bool estimates) {
  const auto& method = std::get<Multirate>(entry.method);
  const Split split{part_at(rate), rate == 0 ? data.model.parts & part::slow_implicit : 0, parts_from(rate + 1)};
  const Formula doubled = [&](StepWriter& step) { return doubled_step(method.step, entry.info.order, step); };
  Scheme& scheme = data.plan.schemes[rate];
  const auto first_operation = static_cast<std::ptrdiff_t>(data.operations.size());
  try {
    scheme.entry =
        assemble(estimates && !entry.info.embedded_order ? doubled : method.step, split, estimates, scheme, data);
    scheme.start_up = scheme.past_slopes > 0 ? assemble(method.start_up, split, estimates, scheme, data) : scheme.entry;
  } catch (const std::length_error& fault) {
    throw OptionError("tables", "the table '" + entry.info.name + "' cannot be used: " + fault.what());
  }
  // A polynomial through past slopes must not be followed far beyond them.
  if (scheme.past_slopes > 0) data.plan.rules[rate].largest_growth = 2;
  const auto iterates = [](const Operation& op) { return op.kind == Operation::Kind::implicit; };
  data.plan.rules[rate].keeps_step =
      std::any_of(data.operations.begin() + first_operation, data.operations.end(), iterates);
}

void add_tolerances(PlanData& data, const Options& options) {
  const int states = data.model.states;
  data.tolerances.assign(states, options.rtol);
  data.tolerances.insert(data.tolerances.end(), states, options.atol);
  for (const auto& [state, rtol] : options.rtol_of) data.tolerances[state] = rtol;
  for (const auto& [state, atol] : options.atol_of) data.tolerances[states + state] = atol;
  data.plan.tolerances.least_rtol = *std::min_element(data.tolerances.begin(), data.tolerances.begin() + states);
}

}  // namespace

std::vector<std::string> methods_by_rate(const Options& options) { return names_of(find_methods(options)); }

PlanData make_plan(const Options& options, const ModelTraits& model) {
  if (model.states < 1) throw std::invalid_argument("hemiola: a model needs at least one state");
  const std::vector<CatalogEntry> chain = find_methods(options);
  check_options(options, model, names_of(chain));

  PlanData data;
  data.model = model;
  data.events = options.events;
  data.events.resize(model.events);
  add_tolerances(data, options);

  Plan& plan = data.plan;
  plan.rates = static_cast<int>(chain.size());
  bool estimates = false;
  for (int rate = 0; rate < plan.rates; ++rate) {
    plan.rules[rate] = rules_at(rate, chain[rate].info, options);
    estimates = estimates || plan.rules[rate].adaptive;
    if (rate < plan.rates - 1) add_scheme(data, rate, chain[rate], estimates);
  }

  const auto& last = chain.back().method;
  if (const auto* table = std::get_if<ExplicitRkTable>(&last)) plan.explicit_rk = *table;
  if (const auto* table = std::get_if<RosenbrockTable>(&last)) plan.rosenbrock = *table;
  const Family single_rate = plan.rosenbrock.stages > 0 ? Family::rosenbrock : Family::explicit_rk;
  plan.family = plan.rates > 1 ? Family::infinitesimal : single_rate;
  return data;
}

void check_slow_on_host(const PlanData& plan, const Options& options) {
  require(plan.plan.rates > 1 && plan.plan.schemes[0].implicit_parts == 0, "method",
          "slow stages on the host need an explicit multirate method such as 'mri-gark-erk33a', and '" +
              methods_by_rate(options).front() + "' is not one");
  require(plan.plan.rates == 2, "inner", "slow stages on the host need a single-rate inner method");
}

}  // namespace hemiola::detail
