#pragma once

#include "readers/documents/node.hpp"

#include <functional>

namespace hemiola::detail {

/// Reads a table as spreadsheets save it: separated by commas, tabs, or semicolons with decimal commas.
///
/// A quoted cell may hold separators, doubled quotes and line breaks.
///
/// The header is the first line with a cell that satisfies `is_column`; lines above it are taken for a title, and blank
/// lines and those that begin with "# " are passed over. `on_header` gets the names, and says which columns hold
/// numbers, as at least one must. `on_row` gets each row's cells, keyed by their columns: numbers with a decimal point,
/// and text as it stands.
struct TableReader {
  std::function<bool(const std::string&)> is_column;
  std::function<std::vector<bool>(const std::vector<Node>&)> on_header;
  std::function<void(const std::vector<Node>&)> on_row;

  void read(const std::string& path, const Location& named_at) const;
};

}  // namespace hemiola::detail
