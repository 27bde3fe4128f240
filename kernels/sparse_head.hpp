#pragma once

#include <hemiola/kernels/crew.hpp>
#include <hemiola/kernels/pivot.hpp>
#include <hemiola/kernels/sparse_pattern.hpp>

namespace hemiola::detail {

/// The work of a SparseLu that belongs to the pivots before the dense corner, done by walking the pattern's indices.
/// The crew must meet before each call, and has met after it.
template <class Real, class Crew>
struct SparseHead {
  /// Factors the rows of the head, and takes them out of the rows of the corner.
  HEMIOLA_INLINE static Pivots<Real> factor(const SparsePattern& p, const Crew& crew, Vector<Real> a, Vector<Real> row,
                                            Real shift) {
    const int rank = crew.rank();
    const int threads = crew.size();
    Pivots<Real> pivots;
    for (int i = 0; i < p.size; ++i) {
      for (int e = p.row_start[i] + rank; e < p.row_start[i + 1]; e += threads) row[p.column[e]] = a[e];
      crew.meet();
      const int left_end = p.end_of_sparse_left(i);
      for (int e = p.row_start[i]; e < left_end; ++e) {
        const int k = p.column[e];
        const Real multiple = row[k];
        if (crew.leads()) a[e] = multiple * a[p.diagonal[k]];
        for (int u = p.diagonal[k] + 1 + rank, end = p.row_start[k + 1]; u < end; u += threads) {
          row[p.column[u]] -= multiple * a[u];
        }
        crew.meet();
      }
      if (i < p.corner()) {
        const Real inverse = 1.0 / row[i];
        pivots.note(row[i], i < p.states ? shift : Real(1.0));
        if (crew.leads()) a[left_end] = inverse;
        for (int e = left_end + 1 + rank; e < p.row_start[i + 1]; e += threads) a[e] = inverse * row[p.column[e]];
      } else {
        for (int j = rank; j < p.dense; j += threads) a[left_end + j] = row[p.corner() + j];
      }
      crew.meet();
    }
    return pivots;
  }

  /// Sets x to `given(i)`, with the head's columns of L taken out.
  template <class Given>
  HEMIOLA_INLINE static void forward(const SparsePattern& p, const Crew& crew, Vector<Real> a, Vector<Real> x,
                                     const Given& given) {
    for (int i = 0; i < p.corner(); ++i) {
      Real sum = crew.leads() ? given(i) : Real(0.0);
      for (int e = p.row_start[i] + crew.rank(); e < p.diagonal[i]; e += crew.size()) sum -= a[e] * x[p.column[e]];
      sum = crew.total(sum);
      if (crew.leads()) x[i] = sum;
      crew.meet();
    }
    for (int i = p.corner() + crew.rank(); i < p.size; i += crew.size()) {
      Real sum = given(i);
      for (int e = p.row_start[i], end = p.end_of_sparse_left(i); e < end; ++e) sum -= a[e] * x[p.column[e]];
      x[i] = sum;
    }
    crew.meet();
  }

  /// Solves with the head's rows of U.
  HEMIOLA_INLINE static void backward(const SparsePattern& p, const Crew& crew, Vector<Real> a, Vector<Real> x) {
    for (int i = p.corner() - 1; i >= 0; --i) {
      Real sum = crew.leads() ? x[i] : Real(0.0);
      for (int e = p.row_start[i + 1] - 1 - crew.rank(); e > p.diagonal[i]; e -= crew.size()) {
        sum -= a[e] * x[p.column[e]];
      }
      sum = crew.total(sum);
      if (crew.leads()) x[i] = sum;
      crew.meet();
    }
  }
};

}  // namespace hemiola::detail
