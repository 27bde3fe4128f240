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
  /// A FrontView of the jumps, kinks and sigmoids in a state: those in a slow part, and in a state that one moves.
  slow_fronts,
  /// The same of those in a fast part.
  fast_fronts
};

/// The places of what is seen of the fronts between two points.
struct FrontView {
  static constexpr int roughness = 0;  ///< Above 1 if a sigmoid is not smooth on the scale of the step.
  static constexpr int flips = 1;      ///< Not 0 if a jump or kink has been crossed,
  static constexpr int returns = 2;    ///< and if one has been crossed and crossed back.
  static constexpr int size = 3;
};

inline constexpr int kinds_of_foresight = 7;

}  // namespace hemiola::detail
