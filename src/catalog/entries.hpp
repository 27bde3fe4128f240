#pragma once

#include <hemiola/catalog.hpp>

#include "schemes/base_step.hpp"

namespace hemiola::detail {

struct CatalogEntry;

/// A method whose micro-steps are part of its step.
struct FiniteRatio {
  struct Setting {
    int m;
    int levels;                ///< The number of rates that it spans.
    const CatalogEntry* base;  ///< For a method that takes one.
  };

  /// Throws std::invalid_argument for a faulty table.
  std::function<Formulas(const Setting&)> formulas;
  bool is_telescopic = false;
  int highest_base_order = 0;  ///< 0 if it takes no base method.
};

struct CatalogEntry {
  MethodInfo info;
  /// The formulas are those of an infinitesimal method.
  std::variant<BaseTable, Formulas, FiniteRatio> method;
  bool is_users = false;
};

inline constexpr const char* default_base_method = "bs3";

const std::vector<CatalogEntry>& catalog_entries();

/// Throws std::invalid_argument for a faulty table.
CatalogEntry entry_of(const Table& table);

}  // namespace hemiola::detail
