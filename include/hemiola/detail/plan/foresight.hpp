#pragma once

namespace hemiola::detail {

/// What a model's graph can tell about a step that its stages cannot. Each looks from a near point (t, y) to a far one,
/// and writes some numbers. Generated headers hold these values, so they must not change.
enum class Foresight {
  /// Two distances from the near time: one within which the equations do not switch, and one within which they do. Both
  /// hold only as far as the far time. A third number is a time whose rounding blurs the nearest switch.
  switches,
  /// Above 1 if a term in t alone could rise and fall between the stages of such a step. It holds up to a switch.
  pulses,
  /// Negative if a divisor has different signs at the two points. Its place holds 0 beforehand.
  divisors,
  /// The fraction of the way at which the first such divisor is 0.
  pole,
  /// What each sensitivity gains from a switch between the two times, which differ by rounding alone.
  jumps,
  /// Above 1 if a jump, kink or sigmoid in a state lies between the two points, and larger the sharper that is. It is
  /// of
  /// the slow parts, and of the states that they move.
  slow_fronts,
  /// The same in a fast part.
  fast_fronts
};

inline constexpr int kinds_of_foresight = 7;

}  // namespace hemiola::detail
