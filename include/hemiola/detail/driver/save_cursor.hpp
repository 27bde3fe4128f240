#pragma once

#include <hemiola/detail/plan/wants.hpp>
#include <hemiola/kernels/memory/aside.hpp>
#include <hemiola/kernels/memory/vector.hpp>
#include <hemiola/kernels/simd/pack_math.hpp>

#include <cstdint>

namespace hemiola::detail {

/// Each lane's place in its member's list of saved times.
template <class Space, class Members>
class SaveCursor {
 public:
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;

  KOKKOS_FUNCTION SaveCursor(const Members& members, const Space& space) : members_(members), space_(space) {}

  KOKKOS_FUNCTION void start(int lane, std::int64_t member) {
    member_[lane] = member;
    index_[lane] = 0;
    set_lane(direction_, lane, members_.end(member) < members_.start(member) ? -1.0 : 1.0);
    set_lane(time_, lane, members_.save_time(member, 0));
  }

  /// The next time to save, or NaN.
  HEMIOLA_INLINE Real time() const { return time_; }

  /// The lanes whose next time comes before t. One that differs from t by rounding alone counts as t.
  HEMIOLA_INLINE Mask before(Real t) const {
    return wants_of<Members>.saves ? direction_ * (t - time_) > 2 * epsilon_of<Real> * abs(t) : Mask(false);
  }
  HEMIOLA_INLINE Mask reached(Real t) const {
    return wants_of<Members>.saves ? direction_ * (t - time_) >= -2 * epsilon_of<Real> * abs(t) : Mask(false);
  }

  /// Stores y for the next time, and moves to the one after.
  HEMIOLA_OUTLINED_ON_HOST void save(Mask mask, typename Space::ConstVector y) {
    for (int lane = 0; lane < lanes<Real>; ++lane) {
      if (!get_lane(mask, lane)) continue;
      space_.read_lane(y, lane, members_.saved(member_[lane], index_[lane]));
      set_lane(time_, lane, members_.save_time(member_[lane], ++index_[lane]));
    }
  }

 private:
  HEMIOLA_ASIDE(Real, time_, not_a_number);
  HEMIOLA_ASIDE(Real, direction_, 1.0);
  std::int64_t member_[lanes<Real>] = {};
  int index_[lanes<Real>] = {};
  const Members& members_;
  Space space_;
};

}  // namespace hemiola::detail
