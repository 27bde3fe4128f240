#pragma once

#include <hemiola/kernels/linalg/sparse_lu.hpp>

namespace hemiola::detail {

/// A SparseLu whose factorisation and solve are straight-line code. Its factors are L U, with the inverse of U's
/// diagonal in the place of that.
template <class Real, class Code>
class WrittenLu : public SparseLu<Real> {
 public:
  KOKKOS_FUNCTION WrittenLu(const SparsePattern& pattern, Arena& arena, bool needed)
      : SparseLu<Real>(pattern, arena, needed) {}

  HEMIOLA_INLINE Pivots<Real> factor(Real shift) { return Code::factor(this->pattern(), this->values(), shift); }
  HEMIOLA_INLINE void solve(Vector<Real> b) { Code::solve(this->pattern(), this->values(), b); }
  HEMIOLA_INLINE void solve(Vector<Real> b, const int* state) {
    Code::solve(this->pattern(), this->values(), b, state);
  }
};

/// Code that would be too long has been left to the loops.
template <class Real, class Code>
using LuOf = std::conditional_t<Code::has_factors, WrittenLu<Real, Code>, SparseLu<Real>>;

}  // namespace hemiola::detail
