#pragma once

#include <hemiola/detail/plan/scheme.hpp>
#include <hemiola/kernels/memory/member_space.hpp>

namespace hemiola::detail {

/// The coefficients of polynomials in time that one step leaves to the next. A change of the step size rescales them.
template <class Space>
class Memories {
 public:
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;

  KOKKOS_FUNCTION Memories(const Space& space, Arena& arena, int count)
      : vectors_(space, arena, 2 * count), space_(space), count_(count) {}

  HEMIOLA_INLINE void forget(Mask mask) {
    are_filled_ = are_filled_ && !mask;
    are_final_ = are_final_ && !mask;
  }

  HEMIOLA_INLINE Mask are_filled() const { return are_filled_ || Mask(count_ == 0); }

  template <class Expression>
  HEMIOLA_INLINE void remember(Mask mask, int index, Expression value) {
    space_.assign_where(mask && !are_final_, vectors_[count_ + index], value);
  }

  /// For a step of h.
  HEMIOLA_INLINE auto recall(int index, int power, Real h) {
    Real scale = 1.0;
    for (int k = 0; k < power; ++k) scale *= h / h_;
    return scale * vectors_[index];
  }

  /// What these lanes have left stands, whatever side steps follow.
  HEMIOLA_INLINE void accept(Mask mask) { are_final_ = are_final_ || mask; }

  /// These lanes have taken a step of h.
  KOKKOS_FUNCTION void move_on(Mask mask, Real h) {
    for (int j = 0; j < count_; ++j) space_.move_where(mask, vectors_[j], vectors_[count_ + j]);
    h_ = where(mask, h, h_);
    are_filled_ = are_filled_ || mask;
    are_final_ = are_final_ && !mask;
  }

 private:
  /// Those from the step before, and then those for the next.
  typename Space::template Vectors<2 * Scheme::most_memories> vectors_;
  Real h_ = 0.0;
  Space space_;
  int count_;
  Mask are_filled_{false};
  Mask are_final_{false};
};

}  // namespace hemiola::detail
