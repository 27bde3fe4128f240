#include "catalog/definitions.hpp"
#include "catalog/entries.hpp"
#include "schemes/families.hpp"
#include "schemes/table_checks.hpp"

#include <algorithm>

namespace hemiola {
namespace detail {
namespace {

using Entries = std::vector<CatalogEntry>;

MethodInfo info_of(const Heading& heading, const std::string& family, bool stiff) {
  const std::vector<std::string> splits = {"component", "additive"};
  return {heading.name, family, heading.order, heading.embedded_order, stiff, false, splits, heading.citation};
}

template <class Definition>
void add_single_rate(Entries& entries, const std::vector<Definition>& family, bool stiff) {
  for (const Definition& method : family) {
    entries.push_back({info_of(method.heading, "single-rate", stiff), make_table(method)});
  }
}

void add_tables(Entries& entries) {
  for (const auto definitions :
       {explicit_mri_gark_definitions, implicit_mri_gark_definitions, imex_mri_gark_definitions,
        imex_mri_sr_definitions, merk_definitions, spc_mri_gark_definitions, ipc_mri_gark_definitions,
        mri_gark_ros_definitions, spc_mri_gark_ros_definitions}) {
    for (const TableDefinition& definition : definitions()) {
      MethodInfo& info = entries.emplace_back(entry_of(definition.table)).info;
      info.citation = definition.citation;
      info.derived = definition.derived;
    }
  }
}

/// An Adams method starts with the explicit MRI-GARK method of its own order.
void add_adams(Entries& entries) {
  const std::string source = "M. Günther, A. Sandu, Multirate methods for ordinary differential equations, section 9";
  const auto add = [&](const std::string& name, int order, const Formula& step) {
    const std::string starter = order == 4 ? "mri-gark-erk45a" : order == 3 ? "mri-gark-erk33a" : "mri-gark-erk22a";
    const auto is_starter = [&](const CatalogEntry& entry) { return entry.info.name == starter; };
    const Formula start_up = std::get<Multirate>(std::find_if(entries.begin(), entries.end(), is_starter)->method).step;
    const Heading heading{name, order, order > 1 ? std::optional(order - 1) : std::nullopt, source};
    entries.push_back({info_of(heading, "mri-adams", false), Multirate{step, start_up}});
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
  entries.push_back({info_of(lie, "splitting", false), Multirate{lie_splitting, {}}});
  entries.push_back({info_of(strang, "splitting", false), Multirate{strang_splitting, {}}});
}

}  // namespace

CatalogEntry entry_of(const Table& table) {
  check_table(table);
  // In the order of Table::coefficients.
  const char* const families[] = {"mri-gark",     "imex-mri-sr",     "merk", "spc-mri-gark", "ipc-mri-gark",
                                  "mri-gark-ros", "spc-mri-gark-ros"};
  const auto* decoupled = std::get_if<Table::MriGark>(&table.coefficients);
  const bool stiff =
      decoupled != nullptr ? !decoupled->gamma.empty() : !std::holds_alternative<Table::Merk>(table.coefficients);
  return {info_of({table.name, table.order, table.embedded_order, ""}, families[table.coefficients.index()], stiff),
          Multirate{formula_of(table), {}}};
}

const std::vector<CatalogEntry>& catalog_entries() {
  static const Entries entries = [] {
    Entries all;
    add_single_rate(all, explicit_rk_definitions(), false);
    add_single_rate(all, rosenbrock_definitions(), true);
    add_tables(all);
    add_adams(all);
    add_splittings(all);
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
