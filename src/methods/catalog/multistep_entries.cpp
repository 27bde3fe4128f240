// The multistep and extrapolation methods (sections 6 and 8), whose coefficients follow from their orders.

#include "methods/catalog/entries.hpp"
#include "methods/extrapolation/linear_euler.hpp"
#include "methods/multistep/multistep.hpp"
#include "methods/tables/gark_definitions.hpp"

namespace hemiola::detail {
namespace {

std::optional<int> order_below(int order) { return order > 1 ? std::optional(order - 1) : std::nullopt; }

/// A past that is rescaled at every step is stable only up to a steady growth of 1.73, 1.41 and 1.24 for BDF2 to BDF4.
/// The Adams methods keep to the same limits.
std::optional<double> stable_growth(int order) {
  return order == 1 ? std::nullopt : std::optional(order == 2 ? 1.6 : order == 3 ? 1.35 : 1.2);
}

CatalogEntry with_stiffness(CatalogEntry entry, bool stiff) {
  entry.info.stiff = entry.info.stiff_fast = stiff;
  return entry;
}

}  // namespace

/// The Adams-Moulton methods are implicit, but damp too little for a stiff part.
void add_multistep(Entries& entries) {
  using Strategy = Multistep::Strategy;
  struct NamedStrategy {
    const char* name;
    Strategy strategy;
    const char* section;
  };
  const std::vector<NamedStrategy> explicit_strategies = {{"slowest-first", Strategy::slowest_first, "6.2"},
                                                          {"fastest-first", Strategy::fastest_first, "6.2"}};
  const std::vector<NamedStrategy> implicit_strategies = {
      {"slowest-first", Strategy::slowest_first, "6.3"},
      {"fastest-first", Strategy::fastest_first, "6.3"},
      {"coupled-slowest-first", Strategy::coupled_slowest_first, "6.4"},
      {"coupled-fastest-first", Strategy::coupled_fastest_first, "6.4"},
      {"compound", Strategy::compound, "6.5"},
      {"compound-fastest-first", Strategy::compound_fastest_first, "6.5"},
      {"generalized-compound", Strategy::generalized_compound, "6.5"}};

  for (const auto& [prefix, base] : {std::pair{"mr-ab", MultistepBase::adams_bashforth},
                                     {"mr-am", MultistepBase::adams_moulton},
                                     {"mr-bdf", MultistepBase::bdf}}) {
    for (int order = base == MultistepBase::adams_moulton ? 2 : 1; order <= 4; ++order) {
      for (const NamedStrategy& one :
           base == MultistepBase::adams_bashforth ? explicit_strategies : implicit_strategies) {
        const Heading heading{prefix + std::to_string(order) + "-" + one.name, order, order_below(order),
                              survey_section(one.section)};
        FiniteRatio finite{[method = Multistep{base, order, one.strategy}](const FiniteRatio::Setting& setting) {
          return formulas_of(method, setting.m);
        }};
        finite.largest_growth = stable_growth(order);
        entries.push_back(with_stiffness(finite_entry(heading, "multistep", finite), base == MultistepBase::bdf));
      }
    }
  }
}

void add_extrapolations(Entries& entries) {
  using Base = EulerBase (*)(int m);
  const auto add = [&](const std::string& name, Base base, bool stiff, int lowest_order, int order) {
    FiniteRatio method{[base](const FiniteRatio::Setting& setting) {
      return Formulas{
          [base, setting](StepWriter& step) { return extrapolate(base(setting.m), setting.order, step).outcome; }, {}};
    }};
    method.lower_orders = order - lowest_order;
    const Heading heading{name, order, order_below(order), survey_section("8.4")};
    entries.push_back(with_stiffness(finite_entry(heading, order > 1 ? "extrapolation" : "euler", method), stiff));
  };
  const auto add_family = [&](const std::string& name, Base base, bool stiff) {
    for (int order = 2; order <= 4; ++order)
      add("extrapolated-" + name + "-" + std::to_string(order), base, stiff, order, order);
    add("extrapolated-" + name, base, stiff, 2, 5);
  };

  add("mr-linear-euler-slowest-first", slowest_first_linear_euler, true, 1, 1);
  add("mr-linear-euler-compound", compound_linear_euler, true, 1, 1);
  add_family(
      "forward-euler",
      [](int m) {
        return euler_base_of({MultistepBase::adams_bashforth, 1, Multistep::Strategy::fastest_first}, m);
      },
      false);
  add_family(
      "backward-euler",
      [](int m) {
        return euler_base_of({MultistepBase::bdf, 1, Multistep::Strategy::coupled_slowest_first}, m);
      },
      true);
  add_family("linear-euler-slowest-first", slowest_first_linear_euler, true);
  add_family("linear-euler-compound", compound_linear_euler, true);

  const Heading murx{
      "murx", MurxTable::rows, MurxTable::rows - 1,
      "C. Engstler, C. Lubich, Multirate extrapolation methods for differential equations with different "
      "time scales, Computing 58 (1997) 173-185"};
  entries.push_back({info_of(murx, "extrapolation", false), Family::murx});
}

}  // namespace hemiola::detail
