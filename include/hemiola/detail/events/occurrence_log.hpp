#pragma once

#include <hemiola/detail/plan/occurrence.hpp>
#include <hemiola/kernels/simd/pack_math.hpp>

namespace hemiola::detail {

/// Writes a row for each occurrence of an event, as far as there is room, and counts them all.
template <class Space, class Members>
class OccurrenceLog {
 public:
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;

  KOKKOS_FUNCTION explicit OccurrenceLog(const Members& members) : members_(members) {}

  HEMIOLA_INLINE bool is_wanted() const { return members_.room_for_occurrences() > 0; }

  HEMIOLA_INLINE void load(int lane, std::int64_t member) {
    member_[lane] = member;
    set_lane(count_, lane, 0.0);
  }

  /// Keeps and restores the place in the log.
  HEMIOLA_INLINE void mark(Mask mask) { marked_ = where(mask, count_, marked_); }
  HEMIOLA_INLINE void rewind(Mask mask) { count_ = where(mask, marked_, count_); }

  HEMIOLA_OUTLINED void write(const Space& space, Mask mask, Real event, Real t, typename Space::ConstVector y) {
    for (int lane = 0; lane < lanes<Real>; ++lane) {
      const double index = get_lane(count_, lane);
      if (!get_lane(mask, lane) || index >= members_.room_for_occurrences()) continue;
      double* row = members_.occurrence(member_[lane], static_cast<int>(index));
      space.read_lane(y, lane, row + Occurrence::first_state);
      if (!space.leads()) continue;
      row[Occurrence::event] = get_lane(event, lane);
      row[Occurrence::time] = get_lane(t, lane);
    }
    count_ += where(mask, 1.0, 0.0);
  }

  HEMIOLA_INLINE void store(int lane) const {
    if (is_wanted()) members_.set_occurrences(member_[lane], static_cast<std::int64_t>(get_lane(count_, lane)));
  }

 private:
  Real count_ = 0.0;
  Real marked_ = 0.0;
  std::int64_t member_[lanes<Real>] = {};
  const Members& members_;
};

}  // namespace hemiola::detail
