#include <hemiola/solver.hpp>

#include "catalog/entries.hpp"
#include "catalog/suggest.hpp"

#include <cmath>
#include <limits>

namespace hemiola::detail {
namespace {

constexpr const char* default_method = "rodas4";
constexpr const char* default_inner = "rodas4";
constexpr double unlimited = std::numeric_limits<double>::infinity();
constexpr double smallest_rtol = 1e-15;

void require(bool condition, const char* option, const std::string& message) {
  if (!condition) throw OptionError(option, message);
}

const CatalogEntry& find_method(const std::string& name, const char* option) {
  std::vector<std::string> names;
  for (const CatalogEntry& entry : catalog_entries()) {
    if (entry.info.name == name) return entry;
    names.push_back(entry.info.name);
  }
  throw OptionError(option, "unknown method '" + name + "'" + suggestion(name, names));
}

bool is_multirate(const CatalogEntry& entry) { return entry.info.family != "single-rate"; }
bool is_positive(double x) { return x > 0 && std::isfinite(x); }

void check_values(const Options& options) {
  require(options.rtol >= smallest_rtol && options.rtol < 1, "rtol", "rtol must be at least 1e-15, and less than 1");
  require(is_positive(options.atol), "atol", "atol must be positive and finite");
  require(is_positive(options.step.value_or(1)), "step", "the step must be positive and finite");
  require(options.ratio.value_or(1) >= 1, "ratio", "the ratio must be at least 1");
  require(options.max_step.value_or(1) > 0, "max_step", "the longest step must be positive");
  require(options.max_steps >= 1, "max_steps", "the budget of steps must be at least 1");
  require(!(options.step && options.max_step), "max_step",
          "a longest step has no effect on a fixed step; give only one");
}

/// Puts the method's table in its place.
Family adopt(Plan& plan, const ExplicitRkTable& table) {
  plan.explicit_rk = table;
  return Family::explicit_rk;
}

Family adopt(Plan& plan, const RosenbrockTable& table) {
  plan.rosenbrock = table;
  return Family::rosenbrock;
}

Family adopt(Plan& plan, const MriGarkTable& table) {
  plan.mri_gark = table;
  return Family::mri_gark;
}

Family adopt(Plan& plan, const CatalogEntry& entry) {
  return std::visit([&](const auto& table) { return adopt(plan, table); }, entry.table);
}

StepRules rules_for(const MethodInfo& method, const Options& options, std::optional<double> fixed_step) {
  return {!fixed_step,
          fixed_step.value_or(0),
          unlimited,
          static_cast<double>(options.max_steps),
          method.embedded_order.value_or(0) + 1,
          {options.rtol, options.atol}};
}

}  // namespace

Options with_defaults(Options options) {
  if (options.method.empty()) options.method = default_method;
  if (options.inner.empty() && is_multirate(find_method(options.method, "method"))) options.inner = default_inner;
  return options;
}

Plan make_plan(const Options& given) {
  const Options options = with_defaults(given);
  const CatalogEntry& method = find_method(options.method, "method");
  check_values(options);
  require(options.step || method.info.embedded_order, "method",
          "'" + options.method + "' has no error estimate; give a fixed step, or choose a method with an embedding");

  Plan plan{};
  plan.family = adopt(plan, method);
  plan.rules = rules_for(method.info, options, options.step);
  plan.rules.max_step = options.max_step.value_or(unlimited);

  if (!is_multirate(method)) {
    const std::string single_rate = "'" + options.method + "' is a single-rate method, so it takes no ";
    require(options.inner.empty(), "inner", single_rate + "inner method");
    require(!options.ratio, "ratio", single_rate + "ratio");
    return plan;
  }

  const CatalogEntry& inner = find_method(options.inner, "inner");
  require(!is_multirate(inner), "inner", "the inner method must be single-rate, and '" + options.inner + "' is not");
  adopt(plan, inner);
  plan.inner_rules = rules_for(inner.info, options, options.ratio ? std::optional(1.0 / *options.ratio) : std::nullopt);
  return plan;
}

}  // namespace hemiola::detail
