#include "python/documents.hpp"

#include <nanobind/stl/string.h>

namespace hemiola::detail::python {

Node node_of(nanobind::handle value, const std::string& key) {
  using Kind = Node::Kind;
  if (value.is_none()) return {Kind::empty, key, in_python()};
  std::vector<Node> children;
  if (nanobind::isinstance<nanobind::dict>(value)) {
    for (const auto [name, entry] : nanobind::borrow<nanobind::dict>(value)) {
      children.push_back(node_of(entry, nanobind::cast<std::string>(name)));
    }
    return {Kind::map, key, in_python(), "", std::move(children)};
  }
  if (nanobind::isinstance<nanobind::list>(value)) {
    for (const nanobind::handle item : nanobind::borrow<nanobind::list>(value)) children.push_back(node_of(item, key));
    return {Kind::list, key, in_python(), "", std::move(children)};
  }
  return {Kind::scalar, key, in_python(), nanobind::cast<std::string>(value)};
}

std::vector<Column> table_of(const nanobind::dict& columns) {
  std::vector<Column> table;
  for (const auto [name, column] : columns) {
    const auto values = nanobind::cast<ArrayIn<double>>(column);
    if (values.size() == 0 || (!table.empty() && values.size() != table.front().values.size())) {
      throw std::invalid_argument("the members' columns must have one length, which is not 0");
    }
    table.push_back({nanobind::cast<std::string>(name), {values.data(), values.data() + values.size()}});
  }
  return table;
}

}  // namespace hemiola::detail::python
