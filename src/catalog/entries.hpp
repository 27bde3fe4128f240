#pragma once

#include <hemiola/catalog.hpp>
#include <hemiola/methods/single_rate_tables.hpp>

#include "schemes/step_writer.hpp"

#include <variant>

namespace hemiola::detail {

struct Multirate {
  Formula step;
  Formula start_up;  ///< For the first steps of a multistep method; otherwise empty.
};

struct CatalogEntry {
  MethodInfo info;
  std::variant<ExplicitRkTable, RosenbrockTable, Multirate> method;
};

const std::vector<CatalogEntry>& catalog_entries();

/// Throws std::invalid_argument for a faulty table.
CatalogEntry entry_of(const Table& table);

}  // namespace hemiola::detail
