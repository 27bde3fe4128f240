#pragma once

// The vocabulary of lanes for a plain double, which is one lane. pack.hpp gives the same for a SIMD register.

#include <hemiola/kernels/platform/portability.hpp>

#include <cmath>
#include <limits>
#include <utility>

namespace hemiola::detail {

inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// The number of members that one number holds.
template <class Real>
inline constexpr int lanes = 1;

template <class Real>
inline constexpr double epsilon_of = epsilon;

/// One truth value per lane.
template <class Real>
using MaskOf = decltype(Real() < Real());

HEMIOLA_INLINE bool any(bool mask) { return mask; }
HEMIOLA_INLINE int count(bool mask) { return mask ? 1 : 0; }
HEMIOLA_INLINE double least(bool /*mask*/, double x) { return x; }
HEMIOLA_INLINE double where(bool mask, double yes, double no) { return mask ? yes : no; }
HEMIOLA_INLINE bool get_lane(bool mask, int /*lane*/) { return mask; }
HEMIOLA_INLINE double get_lane(double x, int /*lane*/) { return x; }
HEMIOLA_INLINE void set_lane(double& x, int /*lane*/, double value) { x = value; }
HEMIOLA_INLINE void set_lane(bool& mask, int /*lane*/, bool value) { mask = value; }
HEMIOLA_INLINE void load_lanes(double& x, const double* from) { x = *from; }
HEMIOLA_INLINE void store_lanes(double x, double* to) { *to = x; }
HEMIOLA_INLINE double sum_of_lanes(double x) { return x; }

using std::abs;
using std::acos;
using std::asin;
using std::atan;
using std::cos;
using std::cosh;
using std::erf;
using std::erfc;
using std::exp;
using std::expm1;
using std::floor;
using std::log;
using std::log1p;
using std::pow;
using std::sin;
using std::sinh;
using std::sqrt;
using std::tan;
using std::tanh;

/// A NaN in the first argument is passed on.
HEMIOLA_INLINE double min(double a, double b) { return b < a ? b : a; }
HEMIOLA_INLINE double max(double a, double b) { return a < b ? b : a; }

}  // namespace hemiola::detail
