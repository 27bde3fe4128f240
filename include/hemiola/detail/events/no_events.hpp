#pragma once

#include <hemiola/kernels/simd/scalar.hpp>

namespace hemiola::detail {

/// Stands for the EventLocator of a model without events. It does not point into its driver, which a GPU compiler can
/// therefore take apart into registers.
template <class Real>
struct NoEvents {
  using Mask = MaskOf<Real>;

  template <class... Anything>
  HEMIOLA_INLINE explicit NoEvents(const Anything&... /*unused*/) {}

  template <class... Anything>
  HEMIOLA_INLINE void load(const Anything&... /*unused*/) {}
  template <class... Anything>
  HEMIOLA_INLINE void take_bearings(const Anything&... /*unused*/) {}
  template <class... Anything>
  HEMIOLA_INLINE void expect_end(const Anything&... /*unused*/) {}
  template <class... Anything>
  HEMIOLA_INLINE void revoke(const Anything&... /*unused*/) {}
  template <class... Anything>
  HEMIOLA_INLINE void start(const Anything&... /*unused*/) {}
  template <class... Anything>
  HEMIOLA_INLINE void look_ahead(const Anything&... /*unused*/) {}
  template <class... Anything>
  HEMIOLA_INLINE void examine(const Anything&... /*unused*/) {}
  template <class... Anything>
  HEMIOLA_INLINE void move_on(const Anything&... /*unused*/) {}
  template <class... Anything>
  HEMIOLA_INLINE void store(const Anything&... /*unused*/) {}

  HEMIOLA_INLINE Mask searching() const { return Mask(false); }
  HEMIOLA_INLINE Real probe() const { return not_a_number; }
};

}  // namespace hemiola::detail
