#include "system/system_plan.hpp"

#include "methods/catalog/option_checks.hpp"
#include "support/checksum.hpp"
#include "support/insist.hpp"
#include "support/packing.hpp"
#include "system/colouring.hpp"

#include <algorithm>
#include <climits>

namespace hemiola::detail {
namespace {

const char* name_of(Parts one) { return one == part::fast ? "fast" : one == part::slow ? "slow" : "implicit slow"; }

Parts parts_of(const SystemData& system) {
  Parts parts = system.cells ? part::fast : 0;
  for (const auto& entry : system.terms) parts |= entry.first;
  return parts;
}

void check_system(const SystemData& system) {
  insist(system.size >= 1 && system.size <= INT_MAX, "a system needs 1 to 2^31 - 1 states");
  insist((parts_of(system) & part::fast) != 0, "a system needs a fast term");
  insist((parts_of(system) & part::all_slow) != 0, "a system needs a slow term");
  if (system.cells) {
    insist(
        system.cells->states > 0 && system.size % system.cells->states == 0,
        "the size of the system is no multiple of the " + std::to_string(system.cells->states) + " states of a cell");
  }
  for (const auto& [one, term] : system.terms) {
    const std::string subject = std::string("the ") + name_of(one) + " term ";
    const bool has_pattern = !term.pattern.row_start.empty() || !term.pattern.columns.empty();
    insist(bool(term.evaluate), subject + "has no function");
    insist(bool(term.prepare) == bool(term.solve), subject + "needs both `prepare` and `solve`, or neither");
    insist(!(has_pattern && term.solve), subject + "has a solver of its own, so its pattern would not be used");
    if (has_pattern) check_pattern(term.pattern, static_cast<int>(system.size), name_of(one));
  }
}

/// A single-rate default would throw away the split that the caller has made.
void fill_in_methods(const SystemData& system, Options& options) {
  if (options.method.empty()) {
    options.method = system.terms.count(part::slow_implicit) > 0 ? "imex-mri-sr32" : default_multirate_method;
  }
  if (system.cells || !options.inner.empty() || methods_by_rate(options).size() == 1) return;
  const TermData& fast = system.terms.at(part::fast);
  if (!fast.solve && fast.pattern.row_start.empty()) options.inner = "tsit5";
}

Options options_for_cells(const Options& options) {
  Options inner = options;
  inner.method = methods_by_rate(options).back();
  inner.inner.clear();
  inner.step = options.ratio ? std::optional(1.0 / *options.ratio) : std::nullopt;
  inner.ratio.reset();
  inner.inner_rtol.reset();
  inner.first_step.reset();
  inner.max_step.reset();
  inner.multirate_controller.clear();
  if (inner.step) inner.controller.clear();
  return inner;
}

}  // namespace

SystemPlan make_system_plan(const SystemData& system, Options options) {
  check_system(system);
  fill_in_methods(system, options);
  require(options.non_negative.empty(), "non_negative",
          "only the states of an ensemble can be kept from falling below 0");
  const bool is_uniform = options.rtol_of.empty() && options.atol_of.empty();
  const int period = system.cells ? system.cells->states : is_uniform ? 1 : static_cast<int>(system.size);
  SystemPlan result{make_plan(options, {period, 0, 0, parts_of(system) | part::slow}), {}, {}};

  const Plan& plan = result.data.plan;
  bool is_coupled = plan.rates == 1 && plan.rosenbrock.stages > 0;
  for (const Parts parts : plan.schemes[0].implicit_parts) {
    if (parts != 0) result.implicit_sums.push_back(parts);
    is_coupled = is_coupled || ((parts & part::fast) != 0 && (parts & part::all_slow) != 0);
  }
  if (plan.rosenbrock.stages > 0 && !system.cells) result.implicit_sums.push_back(parts_from(plan.rates - 1));

  const std::string method = "'" + options.method + "' ";
  require(plan.family != Family::murx, "method",
          method + "works state by state, which the terms of a system cannot; choose one such as 'mri-gark-erk33a'");
  const bool has_host_term =
      std::any_of(system.terms.begin(), system.terms.end(), [](const auto& entry) { return entry.second.on_host; });
  require(!(is_coupled && has_host_term), "method",
          method +
              "solves the slow and the fast part together, so the slow part cannot be on the host; place it on "
              "the device, or choose a decoupled method such as 'mri-gark-esdirk34a'");
  if (system.cells) {
    require(plan.rates > 1 && !is_coupled && !result.data.has_finite_ratio(), "method",
            method +
                "steps the fast part itself, so cells could not take their own steps; choose a decoupled "
                "infinitesimal method such as 'mri-gark-erk33a'");
    result.cell_options = options_for_cells(options);
  }
  return result;
}

void align_ranks(const SystemData& system, const Options& options, SystemPlan& plan) {
  Packer decisive;
  decisive(options.method, options.inner, options.deeper, options.base, options.controller,
           options.multirate_controller, options.ratio_controller, options.rtol, options.inner_rtol.value_or(0),
           options.step.value_or(0), options.ratio.value_or(0), options.max_ratio.value_or(0),
           options.first_step.value_or(0), options.max_step.value_or(0), options.max_steps,
           options.slow_cost.value_or(0), system.cells.has_value());
  for (const auto& [one, term] : system.terms)
    decisive(one, term.on_host, bool(term.solve), term.pattern.row_start.empty());
  for (const SchemeTerm& term : plan.data.terms) decisive(term.weight);
  insist(system.ranks.agree_on(checksum(decisive.bytes)), "the ranks have different terms or options");
  double& least_rtol = plan.data.plan.tolerances.least_rtol;
  least_rtol = system.ranks.least(least_rtol);
}

}  // namespace hemiola::detail
