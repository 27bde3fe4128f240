#pragma once

#include <hemiola/catalog.hpp>
#include <hemiola/detail/plan/plan_data.hpp>

#include "methods/schemes/base_step.hpp"
#include "methods/tables/definitions.hpp"

namespace hemiola::detail {

struct CatalogEntry;

/// A method whose micro-steps are part of its step.
struct FiniteRatio {
  struct Setting {
    int m;
    int order;                 ///< For a method that has a choice.
    int levels;                ///< The number of rates that it spans.
    const CatalogEntry* base;  ///< For a method that takes one.
  };

  /// Throws std::invalid_argument for a faulty table.
  std::function<Formulas(const Setting&)> formulas;
  bool is_telescopic = false;
  int highest_base_order = 0;                           ///< 0 if it takes no base method.
  bool is_tableau = false;                              ///< Its coefficients depend on the ratio, and so may its order.
  int lower_orders = 0;                                 ///< How many orders below its own it may choose.
  std::optional<double> largest_growth = std::nullopt;  ///< Of its step, if it needs a limit of its own.
};

struct CatalogEntry {
  MethodInfo info;
  /// The formulas are those of an infinitesimal method, and a family stands for its only member.
  std::variant<BaseTable, Formulas, FiniteRatio, Family> method;
  bool is_users = false;
};

inline bool is_of(const CatalogEntry& entry, Family family) {
  const auto* own = std::get_if<Family>(&entry.method);
  return own != nullptr && *own == family;
}

inline constexpr const char* default_base_method = "bs3";

using Entries = std::vector<CatalogEntry>;

const Entries& catalog_entries();
const CatalogEntry& entry_named(const Entries& entries, const std::string& name);

MethodInfo info_of(const Heading& heading, const std::string& family, bool stiff);
CatalogEntry finite_entry(const Heading& heading, const std::string& family, const FiniteRatio& method);

void add_multistep(Entries& entries);
void add_extrapolations(Entries& entries);

/// Throws std::invalid_argument for a faulty table.
CatalogEntry entry_of(const Table& table);

}  // namespace hemiola::detail
