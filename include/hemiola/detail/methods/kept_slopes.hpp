#pragma once

#include <hemiola/detail/plan/scheme.hpp>
#include <hemiola/kernels/memory/member_space.hpp>

namespace hemiola::detail {

/// The slow slopes that outlive an attempt: at the start and the end of the step, and at the starts of past steps.
/// Unlike a scheme's values they are not multiplied by H.
template <class Space>
class KeptSlopes {
 public:
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;

  KOKKOS_FUNCTION KeptSlopes(const Space& space, Arena& arena, int past)
      : slopes_(space, arena, past + 2), space_(space), past_(past) {}

  HEMIOLA_INLINE void forget(Mask mask) {
    holds_first_ = holds_first_ && !mask;
    holds_last_ = holds_last_ && !mask;
    steps_ = where(mask, 0.0, steps_);
  }

  HEMIOLA_INLINE void forget_last(Mask mask) { holds_last_ = holds_last_ && !mask; }

  HEMIOLA_INLINE Mask holds_first() const { return holds_first_; }
  HEMIOLA_INLINE Mask holds_past() const { return steps_ >= past_; }
  HEMIOLA_INLINE Vector first() { return slopes_[1]; }

  HEMIOLA_INLINE void keep_first(Mask mask, ConstVector f) {
    space_.assign_where(mask, first(), f);
    holds_first_ = holds_first_ || mask;
  }

  HEMIOLA_INLINE void keep_last(Mask mask, ConstVector f) {
    space_.assign_where(mask, slopes_[0], f);
    holds_last_ = holds_last_ || mask;
  }

  /// These lanes have taken a step of h.
  KOKKOS_FUNCTION void move_on(Mask mask, Real h) {
    for (int j = past_; j >= 0; --j) space_.move_where(mask, slopes_[j + 1], slopes_[j]);
    for (int j = Scheme::most_past_slopes; j > 0; --j) age_[j] = where(mask, age_[j - 1] + h, age_[j]);
    steps_ += where(mask, 1.0, 0.0);
    holds_first_ = (mask && holds_last_) || (holds_first_ && !mask);
    holds_last_ = holds_last_ && !mask;
  }

  /// Carries out a `past_slopes` operation for a step of h, whose argument is `end`.
  KOKKOS_FUNCTION void interpolate(Mask mask, const Operation& operation, Real h, ConstVector end, Vector out) {
    Real nodes[most_nodes] = {};
    Real weights[most_nodes] = {};
    const int past = operation.slopes;
    const int count = past + (operation.reaches_end ? 1 : 0);
    for (int j = 0; j < count; ++j) nodes[j] = j < past ? -age_[j] / h : Real(1.0);
    for (int j = 0; j < count; ++j) weights[j] = lagrange_coefficient(nodes, count, j, operation.power);

    const auto known = slopes_.combine(weights, past, 1);
    space_.assign_where(mask, out, h * known + (operation.reaches_end ? weights[past] : Real(0.0)) * end);
  }

 private:
  static constexpr int most_nodes = Operation::most_powers;

  /// The coefficient of x^power in the polynomial that is 1 at node j and 0 at the others.
  KOKKOS_FUNCTION static Real lagrange_coefficient(const Real* nodes, int count, int j, int power) {
    Real product[most_nodes] = {1.0};
    Real denominator = 1.0;
    for (int other = 0; other < count; ++other) {
      if (other == j) continue;
      for (int k = most_nodes - 1; k > 0; --k) product[k] = product[k - 1] - nodes[other] * product[k];
      product[0] *= -nodes[other];
      denominator *= nodes[j] - nodes[other];
    }
    return product[power] / denominator;
  }

  typename Space::template Vectors<Scheme::most_past_slopes + 2> slopes_;  ///< From the latest to the oldest.
  Real age_[Scheme::most_past_slopes + 1] =
      {};  ///< How long before the step's start each was taken, from the first on.
  Real steps_ = 0.0;
  Space space_;
  int past_;
  Mask holds_first_{false};
  Mask holds_last_{false};
};

}  // namespace hemiola::detail
