#include "methods/planning/schedules.hpp"

#include "methods/analysis/order_conditions.hpp"
#include "methods/catalog/option_checks.hpp"
#include "methods/gark/defects.hpp"
#include "methods/schemes/assembly.hpp"
#include "methods/schemes/families.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

constexpr int initial_ratio = 4;

/// Up to this ratio, the tests hold each table of the catalog to its order conditions.
constexpr int largest_tested_ratio = 32;

/// 1, 2, 3, 4, 6, 8, 12 and so on, unless the ratio is fixed.
std::vector<int> ratios_of(const Options& options, int levels) {
  if (options.ratio) return {*options.ratio};
  const int largest = options.max_ratio.value_or(levels == 2 ? largest_tested_ratio : 8);
  std::vector<int> ratios;
  for (int m = 1; m < largest; m += m < 4 ? 1 : m % 3 == 0 ? m / 3 : m / 2) ratios.push_back(m);
  ratios.push_back(largest);
  return ratios;
}

/// Says why the method falls short of its orders at this ratio, if it does. Rounding does that to couplings that grow
/// with m.
std::string shortfall(const MethodChain& chain, const Formulas& formulas, int m) {
  const CatalogEntry& entry = chain.methods().back();
  const bool is_tested = !entry.is_users && chain.levels() == 2 && m <= largest_tested_ratio;
  if (is_tested || !chain.finite_ratio()->is_tableau) return "";
  const MethodInfo& info = entry.info;
  const OrderConditions found = examine(formulas, chain.levels(), info.order);
  const std::string subject =
      "at the ratio " + std::to_string(m) + (chain.levels() > 2 ? " and three rates, '" : ", '") + info.name + "' ";
  if (found.order < info.order) {
    return subject + "has order " + std::to_string(found.order) + " and not " + std::to_string(info.order) +
           ": it misses the condition of the tree " + found.worst_tree;
  }
  if (found.embedded_order < std::min(info.embedded_order, std::optional(info.order))) {
    return subject + "has an embedded order of only " + std::to_string(*found.embedded_order);
  }
  return "";
}

/// Whether a step is checked against two of half its length. An embedding of an MR-GARK method misses errors of the
/// coupling, and beyond the reach of its Defects only that shows them.
bool is_doubled(const CatalogEntry& entry) {
  const auto* finite = std::get_if<FiniteRatio>(&entry.method);
  const std::optional<int> embedded = entry.info.embedded_order;
  return !embedded || (finite != nullptr && finite->is_tableau && *embedded > Defects::highest_embedded_order);
}

Formulas with_estimate(const Formulas& formulas, const CatalogEntry& entry, int micro_steps, bool estimates) {
  if (!estimates || !is_doubled(entry)) return formulas;
  return {
      [=, order = entry.info.order](StepWriter& step) { return doubled_step(formulas.step, order, micro_steps, step); },
      {}};
}

/// An adaptive ratio leaves out the schedules in which the method would lose its order, provided that some are
/// multirate.
void add_ratios(Assembler& assembler, Scheme& scheme, const MethodChain& chain, const Options& options, bool estimates,
                int lowering) {
  const CatalogEntry& entry = chain.methods().back();
  const MethodInfo& info = entry.info;
  std::string fault;
  int largest = 0;
  scheme.ratios = 0;
  for (const int m : ratios_of(options, chain.levels())) {
    const Formulas formulas = chain.formulas_at(m, info.order - lowering);
    if (const std::string reason = shortfall(chain, formulas, m); !reason.empty()) {
      if (fault.empty()) fault = reason;
      continue;
    }
    if (m <= initial_ratio) scheme.initial_schedule = scheme.schedules;
    Schedule& schedule =
        assembler.add_schedule(with_estimate(formulas, entry, chain.levels() == 2 ? m : m * m, estimates));
    schedule.micro_steps = (chain.levels() == 2 ? m : m + m * m) * (estimates && is_doubled(entry) ? 3 : 1);
    schedule.estimate_order = info.embedded_order.value_or(info.order) + 1 - lowering;
    schedule.fast_error = std::pow(m, 1 - schedule.estimate_order);
    ++scheme.ratios;
    largest = m;
  }
  require(fault.empty() || largest > 1, options.ratio ? "ratio" : "method", fault);
}

}  // namespace

void add_schedules(PlanData& data, const MethodChain& chain, int rate, const Options& options, bool estimates) {
  const CatalogEntry& entry = chain.methods()[rate];
  Scheme& scheme = data.plan.schemes[rate];
  Assembler assembler({part_at(rate), rate == 0 ? data.model.parts & part::slow_implicit : 0, parts_from(rate + 1)},
                      estimates, data);
  try {
    if (const auto* formulas = std::get_if<Formulas>(&entry.method)) {
      assembler.add_schedule(with_estimate(*formulas, entry, 0, estimates));
      scheme.ratios = 1;
      return;
    }
    for (int lowering = data.plan.rules[rate].adaptive ? chain.finite_ratio()->lower_orders : 0; lowering >= 0;
         --lowering) {
      add_ratios(assembler, scheme, chain, options, estimates, lowering);
    }
  } catch (const std::length_error& fault) {
    throw OptionError(entry.is_users ? "tables" : "method",
                      "'" + entry.info.name + "' cannot be used: " + fault.what());
  }
  scheme.strategy = static_cast<RatioStrategy>(
      choose(options.ratio_controller, {"efficiency", "timed", "balancing"}, "ratio_controller", "ratio controller"));
  scheme.slow_cost = options.slow_cost.value_or(data.model.slow_cost[rate]);
}

}  // namespace hemiola::detail
