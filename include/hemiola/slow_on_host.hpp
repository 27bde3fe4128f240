#pragma once

#include <hemiola/math.hpp>

#include <functional>

namespace hemiola {

/// An ensemble's slow part as a plain host function, which may look up tables or call legacy code.
struct SlowOnHost {
  std::function<void(double t, In<double> y, In<double> p, Out<double> dydt)> slow;
  bool thread_safe = false;  ///< Lets all host threads call it at once.
};

}  // namespace hemiola
