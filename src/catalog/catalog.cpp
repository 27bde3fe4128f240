#include "catalog/definitions.hpp"
#include "catalog/entries.hpp"

namespace hemiola {
namespace detail {
namespace {

template <class Definition>
void add(std::vector<CatalogEntry>& entries, const std::vector<Definition>& family, const char* family_name,
         bool stiff) {
  for (const Definition& method : family) {
    const Heading& heading = method.heading;
    const std::vector<std::string> splits = {"component", "additive"};
    entries.push_back(
        {{heading.name, family_name, heading.order, heading.embedded_order, stiff, splits, heading.citation},
         make_table(method)});
  }
}

}  // namespace

const std::vector<CatalogEntry>& catalog_entries() {
  static const std::vector<CatalogEntry> entries = [] {
    std::vector<CatalogEntry> all;
    add(all, explicit_rk_definitions(), "single-rate", false);
    add(all, rosenbrock_definitions(), "single-rate", true);
    add(all, mri_gark_definitions(), "mri-gark", false);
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
