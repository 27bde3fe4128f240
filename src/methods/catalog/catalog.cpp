#include "methods/catalog/entries.hpp"
#include "methods/gark/gark_step.hpp"
#include "methods/gark/multirate_tableau.hpp"
#include "methods/schemes/families.hpp"
#include "methods/schemes/interpolation.hpp"
#include "methods/schemes/table_checks.hpp"
#include "methods/tables/gark_definitions.hpp"

#include <algorithm>
#include <memory>

namespace hemiola {
namespace detail {
namespace {

template <class Definition>
void add_single_rate(Entries& entries, const std::vector<Definition>& family, bool stiff) {
  for (const Definition& method : family) {
    entries.push_back({info_of(method.heading, "single-rate", stiff), BaseTable(make_table(method))});
  }
}

void add_bdf(Entries& entries) {
  const Heading heading{
      "bdf", Plan::highest_bdf_order, std::nullopt,
      "C. W. Schedule, Numerical Initial Value Problems in Ordinary Differential Equations, Prentice-Hall "
      "1971"};
  entries.push_back({info_of(heading, "single-rate", true), Family::bdf});
}

/// `family` replaces the one that the tables' kind has.
void add_tables(Entries& entries, const std::vector<TableDefinition>& definitions, const char* family = nullptr) {
  for (const TableDefinition& definition : definitions) {
    MethodInfo& info = entries.emplace_back(entry_of(definition.table)).info;
    info.citation = definition.citation;
    info.derived = definition.derived;
    if (family != nullptr) info.family = family;
  }
}

Formulas tableau_formulas(Tableau tableau) {
  return {[shared = std::make_shared<Tableau>(std::move(tableau))](StepWriter& step) { return step_of(*shared, step); },
          {}};
}

CatalogEntry gark_entry(const Heading& heading, const Table::MrGark& table) {
  const auto formulas = [table, embedded_order = heading.embedded_order](const FiniteRatio::Setting& setting) {
    return tableau_formulas(multirate_tableau(table, embedded_order, setting.m, setting.levels));
  };
  const auto is_stiff = [](const GarkBase& base) {
    return !base.gamma.empty() || at(base.a.back(), base.a.size() - 1) != 0;
  };
  const bool is_linear = !table.slow.gamma.empty() || !table.fast.gamma.empty();
  CatalogEntry entry =
      finite_entry(heading, is_linear ? "mr-gark-ros" : "mr-gark", {formulas, is_telescopic(table), 0, true});
  entry.info.stiff = is_stiff(table.slow);
  entry.info.stiff_fast = is_stiff(table.fast);
  return entry;
}

void add_mprk2(Entries& entries) {
  const Heading heading{"mprk2", 2, std::nullopt,
                        "E. M. Constantinescu, A. Sandu, Multirate timestepping methods for hyperbolic conservation "
                        "laws, J. Sci. Comput. 33 (2007) 239-278"};
  const auto formulas = [](const FiniteRatio::Setting& setting) { return tableau_formulas(mprk2_tableau(setting.m)); };
  entries.push_back(finite_entry(heading, "mr-gark", {formulas, false, 0, true}));
}

/// They are listed with the orders of their default base.
void add_interpolations(Entries& entries) {
  using Strategy = Interpolation::Strategy;
  using Coupling = Interpolation::Coupling;
  const MethodInfo base = entry_named(entries, default_base_method).info;
  for (const Coupling coupling : {Coupling::polynomial, Coupling::spline}) {
    const bool is_spline = coupling == Coupling::spline;
    for (const auto& [name, strategy] : {std::pair{"slowest-first", Strategy::slowest_first},
                                         {"fastest-first", Strategy::fastest_first},
                                         {"decoupled", Strategy::decoupled}}) {
      const auto formulas = [method = Interpolation{strategy, coupling}](const FiniteRatio::Setting& setting) {
        return formulas_of(method, std::get<BaseTable>(setting.base->method), setting.base->info.order, setting.m);
      };
      const Heading heading{std::string(is_spline ? "spline-" : "polynomial-") + name, base.order, base.embedded_order,
                            survey_section("3")};
      const int highest_order =
          is_spline ? Interpolation::highest_spline_order : Interpolation::highest_polynomial_order;
      entries.push_back(finite_entry(heading, "interpolation", {formulas, false, highest_order}));
    }
  }
}

/// An Adams method starts with the explicit MRI-GARK method of its own order.
void add_adams(Entries& entries) {
  const auto add = [&](const std::string& name, int order, const Formula& step) {
    const std::string starter = order == 4 ? "mri-gark-erk45a" : order == 3 ? "mri-gark-erk33a" : "mri-gark-erk22a";
    const Formula start_up = std::get<Formulas>(entry_named(entries, starter).method).step;
    const Heading heading{name, order, order > 1 ? std::optional(order - 1) : std::nullopt, survey_section("9.1")};
    entries.push_back({info_of(heading, "mri-adams", false), Formulas{step, start_up}});
  };
  add("mri-forward-euler", 1, mri_forward_euler);
  for (int order = 1; order <= 4; ++order) {
    add("mri-ab" + std::to_string(order), order,
        [order](StepWriter& step) { return mri_adams_bashforth(order, step); });
  }
  for (int order = 2; order <= 4; ++order) {
    add("mri-am" + std::to_string(order), order, [order](StepWriter& step) { return mri_adams_moulton(order, step); });
  }
}

void add_splittings(Entries& entries) {
  const Heading lie{"lie", 1, std::nullopt, "H. F. Trotter, Proc. Amer. Math. Soc. 10 (1959) 545-551"};
  const Heading strang{"strang", 2, std::nullopt, "G. Strang, SIAM J. Numer. Anal. 5 (1968) 506-517"};
  entries.push_back({info_of(lie, "splitting", false), Formulas{lie_splitting, {}}});
  entries.push_back({info_of(strang, "splitting", false), Formulas{strang_splitting, {}}});
}

}  // namespace

MethodInfo info_of(const Heading& heading, const std::string& family, bool stiff) {
  const std::vector<std::string> splits = {"component", "additive"};
  return {heading.name, family, heading.order, heading.embedded_order, stiff, false, splits, heading.citation};
}

const CatalogEntry& entry_named(const Entries& entries, const std::string& name) {
  return *std::find_if(entries.begin(), entries.end(),
                       [&](const CatalogEntry& entry) { return entry.info.name == name; });
}

CatalogEntry finite_entry(const Heading& heading, const std::string& family, const FiniteRatio& method) {
  CatalogEntry entry{info_of(heading, family, false), method};
  entry.info.finite_ratio = true;
  return entry;
}

CatalogEntry entry_of(const Table& table) {
  check_table(table);
  const Heading heading{table.name, table.order, table.embedded_order, ""};
  if (const auto* finite = std::get_if<Table::MrGark>(&table.coefficients)) return gark_entry(heading, *finite);
  // In the order of Table::coefficients.
  const char* const families[] = {"mri-gark",     "imex-mri-sr",     "merk", "spc-mri-gark", "ipc-mri-gark",
                                  "mri-gark-ros", "spc-mri-gark-ros"};
  const auto* decoupled = std::get_if<Table::MriGark>(&table.coefficients);
  const bool stiff =
      decoupled != nullptr ? !decoupled->gamma.empty() : !std::holds_alternative<Table::Merk>(table.coefficients);
  return {info_of(heading, families[table.coefficients.index()], stiff), Formulas{formula_of(table), {}}};
}

const Entries& catalog_entries() {
  static const Entries entries = [] {
    Entries all;
    add_single_rate(all, explicit_rk_definitions(), false);
    add_single_rate(all, rosenbrock_definitions(), true);
    add_bdf(all);
    for (const auto definitions :
         {explicit_mri_gark_definitions, implicit_mri_gark_definitions, imex_mri_gark_definitions,
          imex_mri_sr_definitions, merk_definitions, spc_mri_gark_definitions, ipc_mri_gark_definitions,
          mri_gark_ros_definitions, spc_mri_gark_ros_definitions}) {
      add_tables(all, definitions());
    }
    add_adams(all);
    add_splittings(all);
    add_interpolations(all);
    add_tables(all, euler_definitions(), "euler");
    add_mprk2(all);
    for (const auto definitions :
         {survey_mr_gark_definitions, decoupled_mr_gark_definitions, mr_gark_ros_definitions}) {
      add_tables(all, definitions());
    }
    add_multistep(all);
    add_extrapolations(all);
    return all;
  }();
  return entries;
}

}  // namespace detail

const std::vector<MethodInfo>& methods() {
  static const std::vector<MethodInfo> infos = [] {
    std::vector<MethodInfo> all;
    for (const detail::CatalogEntry& entry : detail::catalog_entries()) all.push_back(entry.info);
    return all;
  }();
  return infos;
}

}  // namespace hemiola
