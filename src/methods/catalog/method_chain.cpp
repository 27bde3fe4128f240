#include "methods/catalog/method_chain.hpp"

#include "methods/catalog/option_checks.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

constexpr const char* default_method = "rodas4";

/// Each level of an implicit method has a matrix of its own.
constexpr int most_levels = Scheme::most_matrices;

const char* option_at(std::size_t rate) { return rate == 0 ? "method" : rate == 1 ? "inner" : "deeper"; }

OptionError table_error(const std::string& name, const std::exception& fault) {
  return {"tables", "in the table '" + name + "', " + fault.what()};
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
    CatalogEntry entry = entry_of(options.tables[index - catalog.size()]);
    entry.is_users = true;
    return entry;
  } catch (const std::invalid_argument& fault) {
    throw table_error(name, fault);
  }
}

}  // namespace

MethodChain::MethodChain(const Options& options) {
  std::vector<std::string> names = {options.method, options.inner};
  names.insert(names.end(), options.deeper.begin(), options.deeper.end());
  do {
    const std::size_t rate = methods_.size();
    const bool is_given = rate < names.size() && !names[rate].empty();
    methods_.push_back(find_method(is_given ? names[rate] : default_method, options, option_at(rate)));
  } while (std::holds_alternative<Formulas>(methods_.back().method));

  const std::string& last = methods_.back().info.name;
  require(methods_.size() == 1 || !is_of(methods_.back(), Family::murx), option_at(methods_.size() - 1),
          "'murx' finds its own fast states, and cannot be an inner method");
  if (finite_ratio() != nullptr) levels_ = 2;
  for (std::size_t rate = methods_.size(); rate < names.size(); ++rate) {
    if (names[rate].empty()) continue;
    const char* option = option_at(rate);
    require(finite_ratio() != nullptr, option, why_unsplit(methods_.back().info) + ", so it takes no inner method");
    require(finite_ratio()->is_telescopic && names[rate] == last, option,
            "'" + last + "' takes its own micro-steps, so it takes no inner method" +
                (finite_ratio()->is_telescopic ? " but itself, for a third rate" : "") +
                (!finite_ratio()->is_telescopic && names[rate] == last
                     ? "; only an MR-GARK table with one base method for both parts and no predictor may nest in itself"
                     : "") +
                (finite_ratio()->highest_base_order > 0 ? "; name the method of its steps as 'base'" : ""));
    require(++levels_ <= most_levels, option, "'" + last + "' nests to three rates at most");
  }
  take_base(options);
}

/// The method then has the orders of its base.
void MethodChain::take_base(const Options& options) {
  MethodInfo& info = methods_.back().info;
  const int highest_order = finite_ratio() != nullptr ? finite_ratio()->highest_base_order : 0;
  require(highest_order > 0 || options.base.empty(), "base",
          "only the methods of the family 'interpolation' take a base, and '" + info.name + "' is not one");
  if (highest_order == 0) return;

  base_ = find_method(options.base.empty() ? default_base_method : options.base, options, "base");
  require(std::holds_alternative<BaseTable>(base_->method), "base",
          "'" + options.base + "' is not a single-rate Runge-Kutta or Rosenbrock method");
  require(base_->info.order <= highest_order, "base",
          "'" + info.name + "' cannot keep an order above " + std::to_string(highest_order) + ", which '" +
              options.base + "' has; choose another base" +
              (info.name.rfind("spline", 0) == 0 ? ", or a method with polynomial coupling" : ""));
  info.order = base_->info.order;
  info.embedded_order = base_->info.embedded_order;
}

std::vector<std::string> MethodChain::names() const {
  std::vector<std::string> names;
  for (const CatalogEntry& entry : methods_) names.push_back(entry.info.name);
  for (int level = 2; level < levels_; ++level) names.push_back(methods_.back().info.name);
  return names;
}

Formulas MethodChain::formulas_at(int m, std::optional<int> order) const {
  try {
    return finite_ratio()->formulas(
        {m, order.value_or(methods_.back().info.order), levels_, base_ ? &*base_ : nullptr});
  } catch (const std::invalid_argument& fault) {
    throw table_error(methods_.back().info.name, fault);
  }
}

}  // namespace hemiola::detail
