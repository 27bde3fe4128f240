#pragma once

#include <hemiola/catalog.hpp>
#include <hemiola/methods/tables.hpp>

#include <variant>

namespace hemiola::detail {

struct CatalogEntry {
  MethodInfo info;
  std::variant<ExplicitRkTable, RosenbrockTable, MriGarkTable> table;
};

const std::vector<CatalogEntry>& catalog_entries();

}  // namespace hemiola::detail
