#pragma once

#include <hemiola/kernels/platform/either_side.hpp>
#include <hemiola/kernels/platform/native_routine.hpp>

#include <cstdint>

namespace hemiola::detail {

/// Where the entries of a matrix lie, with the fill of its LU factors, row by row in the order of elimination.
///
/// Its unknowns are the states, each divided by a scale, and then *borders*: sums over the states that let a sparse
/// matrix stand for a sparse one plus a dense one of low rank. A border's row holds the weights of its sum.
struct SparsePattern {
  int size;
  int states;
  int entries;
  const int* row_start;  ///< size + 1 positions.
  const int* diagonal;
  const int* column;
  const int* state;  ///< The state behind each of the first `states` unknowns.
  const double* scale;
  const double* inverse_scale;
  int dense = 0;  ///< The last so many rows and columns, the *corner*, have all their entries.

  /// Of a SparseLu. Their anchors are its entries, and the shift or the right-hand side.
  NativeRoutine native_decompose = nullptr;
  NativeRoutine native_solve = nullptr;

  HEMIOLA_CONSTEXPR int corner() const { return size - dense; }

  /// Where those entries of row i end that lie to the left of both the diagonal and the corner.
  HEMIOLA_CONSTEXPR int end_of_sparse_left(int i) const { return diagonal[i] - (i > corner() ? i - corner() : 0); }

  /// The multiplications in a factorisation.
  HEMIOLA_CONSTEXPR std::int64_t work_of_factors() const {
    std::int64_t work = entries;
    for (int i = 0; i < size; ++i) {
      for (int e = row_start[i]; e < diagonal[i]; ++e) work += row_start[column[e] + 1] - diagonal[column[e]];
    }
    return work;
  }
};

/// Where the derivatives of tangents by the states lie, for a SparseTangentLu. Its rows are those of the states' own
/// pattern, once for each direction, and its entries come last among that pattern's.
struct TangentPattern {
  int directions;
  const int* state;      ///< The tangent behind each row.
  const int* row_start;  ///< The positions of the entries, and one more.
  const int* by;         ///< The state of each entry, counted from `row_start[0]`.
};

/// The inverse of a table that names one of some sums at each of its places.
struct Gathering {
  int sums;
  int places;
  const int* start;  ///< Sum i is named at place[k], for start[i] <= k < start[i + 1].
  const int* place;
};

}  // namespace hemiola::detail
