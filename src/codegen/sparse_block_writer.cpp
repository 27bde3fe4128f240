#include "codegen/sparse_block_writer.hpp"

#include "codegen/cpp_pieces.hpp"

#include <fmt/format.h>

#include <map>

namespace hemiola::detail {
namespace {

/// Each entry is read and written once, with all its updates. Those of L are divided by their pivots last.
void add_factored_row(const SparsePattern& p, int i, std::vector<std::string>& statements) {
  std::map<int, std::string> updates;
  for (int e = p.row_start[i]; e < p.end_of_sparse_left(i); ++e) {
    const int k = p.column[e];
    for (int u = p.diagonal[k] + 1; u < p.row_start[k + 1]; ++u) {
      updates[p.column[u]] += fmt::format(" - a[{}] * a[{}]", e, u);
    }
  }
  for (int e = p.row_start[i]; e < p.row_start[i + 1]; ++e) {
    const std::string& update = updates[p.column[e]];
    if (i < p.corner() && e == p.diagonal[i]) {
      statements.push_back(fmt::format("a[{0}] = 1.0 / (pivots[{1}] = a[{0}]{2});", e, i, update));
    } else if (i < p.corner() && e > p.diagonal[i]) {
      statements.push_back(fmt::format("a[{0}] = a[{1}] * (a[{0}]{2});", e, p.diagonal[i], update));
    } else if (!update.empty()) {
      statements.push_back(fmt::format("a[{0}] = a[{0}]{1};", e, update));
    }
  }
  for (int e = p.row_start[i]; e < p.end_of_sparse_left(i); ++e) {
    statements.push_back(fmt::format("a[{}] *= a[{}];", e, p.diagonal[p.column[e]]));
  }
}

/// Takes the entries from `first` up to `end`, which may lie before it, out of unknown i.
void add_substitution(const SparsePattern& p, int i, int first, int end, std::vector<std::string>& statements) {
  std::string terms;
  for (int e = first; e != end; e += first < end ? 1 : -1) terms += fmt::format(" - a[{}] * x[{}]", e, p.column[e]);
  if (!terms.empty()) statements.push_back(fmt::format("x[{0}] = x[{0}]{1};", i, terms));
}

}  // namespace

std::string cpp_of_sparse_block(const SparsePattern& pattern) {
  const SparsePattern& p = pattern;
  PiecedFunction factor{"factor", {"a", "pivots"}, {}};
  PiecedFunction forward{"forward", {"a", "x"}, {}};
  PiecedFunction backward{"backward", {"a", "x"}, {}};
  for (int i = 0; i < p.size; ++i) {
    add_factored_row(p, i, factor.statements);
    add_substitution(p, i, p.row_start[i], p.end_of_sparse_left(i), forward.statements);
  }
  for (int i = p.corner() - 1; i >= 0; --i) {
    add_substitution(p, i, p.row_start[i + 1] - 1, p.diagonal[i], backward.statements);
  }
  return cpp_in_pieces(factor) + cpp_in_pieces(forward) + cpp_in_pieces(backward);
}

}  // namespace hemiola::detail
