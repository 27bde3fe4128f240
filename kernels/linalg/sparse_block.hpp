#pragma once

#include <hemiola/kernels/linalg/pivot.hpp>
#include <hemiola/kernels/linalg/sparse_pattern.hpp>
#include <hemiola/kernels/memory/team.hpp>

namespace hemiola::detail {

/// The work of a SparseLu that belongs to the pivots before the dense corner, done by walking the pattern's indices.
/// Each call needs a barrier before it, and ends with one.
template <class Real, class Team>
struct SparseBlock {
  /// Factors the rows of the sparse block, and takes them out of the rows of the corner.
  HEMIOLA_INLINE static void factor(const SparsePattern& p, const Team& team, Vector<Real> a, Vector<Real> row) {
    // The row being factored, at the columns of some entries.
    const auto row_at = [&](auto entries) HEMIOLA_INLINED {
      return gather<Real>(entries, [&](int e) HEMIOLA_INLINED { return row[p.column[e]]; });
    };
    const auto set_row = [&](auto entries, const auto& values) HEMIOLA_INLINED {
      scatter(entries, values, [&](int e, Real value) HEMIOLA_INLINED { row[p.column[e]] = value; });
    };
    for (int i = 0; i < p.size; ++i) {
      stream<Real>(team, p.row_start[i], p.row_start[i + 1], [&](auto e) HEMIOLA_INLINED { set_row(e, a[e]); });
      team.barrier();
      const int left_end = p.end_of_sparse_left(i);
      for (int e = p.row_start[i]; e < left_end; ++e) {
        const int k = p.column[e];
        const Real multiple = row[k];
        const Real inverse = a[p.diagonal[k]];
        stream<Real>(team, p.diagonal[k] + 1, p.row_start[k + 1],
                     [&](auto u) HEMIOLA_INLINED { set_row(u, subtract_product(row_at(u), multiple, a[u])); });
        if (team.leads()) a[e] = multiple * inverse;
        team.barrier();
      }
      if (i < p.corner()) {
        const Real inverse = 1.0 / row[i];
        if (team.leads()) a[left_end] = inverse;
        stream<Real>(team, left_end + 1, p.row_start[i + 1],
                     [&](auto e) HEMIOLA_INLINED { a.set(e, inverse * row_at(e)); });
      } else {
        stream<Real>(team, 0, p.dense, [&](auto j) HEMIOLA_INLINED { a.set(left_end + j, row[p.corner() + j]); });
      }
      team.barrier();
    }
  }

  /// Sets x to `given(i)`, with the sparse block's columns of L taken out.
  template <class Given>
  HEMIOLA_INLINE static void forward(const SparsePattern& p, const Team& team, Vector<Real> a, Vector<Real> x,
                                     const Given& given) {
    for (int i = 0; i < p.corner(); ++i) {
      Real sum = team.leads() ? given(i) : Real(0.0);
      for (int e = p.row_start[i] + team.rank(); e < p.diagonal[i]; e += team.size())
        sum = subtract_product(sum, a[e], x[p.column[e]]);
      sum = team.total(sum);
      if (team.leads()) x[i] = sum;
      team.barrier();
    }
    for (int i = p.corner() + team.rank(); i < p.size; i += team.size()) {
      Real sum = given(i);
      for (int e = p.row_start[i], end = p.end_of_sparse_left(i); e < end; ++e)
        sum = subtract_product(sum, a[e], x[p.column[e]]);
      x[i] = sum;
    }
    team.barrier();
  }

  /// Solves with the sparse block's rows of U.
  HEMIOLA_INLINE static void backward(const SparsePattern& p, const Team& team, Vector<Real> a, Vector<Real> x) {
    for (int i = p.corner() - 1; i >= 0; --i) {
      Real sum = team.leads() ? x[i] : Real(0.0);
      for (int e = p.row_start[i + 1] - 1 - team.rank(); e > p.diagonal[i]; e -= team.size()) {
        sum = subtract_product(sum, a[e], x[p.column[e]]);
      }
      sum = team.total(sum);
      if (team.leads()) x[i] = sum;
      team.barrier();
    }
  }
};

}  // namespace hemiola::detail
