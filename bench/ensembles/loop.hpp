#pragma once

// Adaptive steps for one generated model and method, with no output, events or safeguards. It shares nothing with
// Hemiola.

#include "packs.hpp"

#include <algorithm>
#include <chrono>

namespace peer {

/// Each array has one member's values after another's. loop_peer.py has the same fields.
struct Job {
  const double* starts;
  const double* parameters;
  double* finals;
  std::int64_t members;
  double start;
  double end;
  double rtol;
  double atol;
  double seconds;
  double steps;
};

/// KPP's SUN, and its derivative.
struct Daylight {
  double value;
  double rate;
};

inline Daylight sun_at(double t) {
  const double x = (t / 3600 - 24 * std::floor(t / 86400) - 12) / 7.5;
  if (std::abs(x) >= 1) return {0, 0};
  return {(1 + std::cos(M_PI * x * x)) / 2, -M_PI * x * std::sin(M_PI * x * x) / (7.5 * 3600)};
}

/// A member at its start.
template <class Model>
struct Member {
  double y[Model::states];
  double k[Model::constants + 1];
  double f[Model::states];
  double h;

  [[gnu::noinline]] Member(const Job& job, std::int64_t index) {
    std::copy_n(job.starts + index * Model::states, Model::states, y);
    std::copy_n(job.parameters + index * Model::parameters, Model::parameters, k);
    Model::derive(k);
    Model::slope(y, k, Model::needs_time ? sun_at(job.start).value : 0, f);
    double size = 0;
    double speed = 0;
    for (int i = 0; i < Model::states; ++i) {
      const double weight = 1 / (job.atol + job.rtol * std::abs(y[i]));
      size = std::max(size, weight * std::abs(y[i]));
      speed = std::max(speed, weight * std::abs(f[i]));
    }
    // Hairer's first guess, unless the time could not resolve it.
    h = std::max(0.01 * size / speed, 1e-12 * std::abs(job.start));
  }
};

/// The mean square of the error, in units of the tolerance.
template <int n, class Real>
[[gnu::always_inline]] inline Real square_norm(const Real* error, const Real* y, const Real* next, Real rtol,
                                               Real atol) {
  Real sum = 0.0;
#pragma GCC unroll 32
  for (int i = 0; i < n; ++i) {
    const Real before = magnitude(y[i]);
    const Real after = magnitude(next[i]);
    const Real scaled = error[i] / (atol + rtol * if_less(before, after, after, before));
    sum = sum + scaled * scaled;
  }
  return sum * (1.0 / n);
}

template <int order, class Real>
[[gnu::always_inline]] inline Real step_factor(Real square) {
  const Real factor = 0.9 * rough_inverse_root<2 * order>(square);
  return if_less(factor, Real(0.2), Real(0.2), if_less(factor, Real(10.0), factor, Real(10.0)));
}

/// A member whose step falls below this has failed.
inline constexpr double shortest_step = 1e-100;

template <class Model, class Method>
void solve_one_by_one(Job& job) {
  constexpr int n = Model::states;
  const double end = job.end, rtol = job.rtol, atol = job.atol;
  std::int64_t steps = 0;
  for (std::int64_t index = 0; index < job.members; ++index) {
    const Member<Model> member(job, index);
    double y[n], f[n];
    std::copy_n(member.y, n, y);
    std::copy_n(member.f, n, f);
    double t = job.start, h = member.h;
    while (t < end && h > shortest_step) {
      const bool is_last = h >= end - t;
      if (is_last) h = end - t;
      double next[n], next_f[n], error[n];
      if constexpr (Method::is_explicit) std::copy_n(f, n, next_f);
      Method::step(t, h, y, member.k, next_f, next, error);
      const double square = square_norm<n>(error, y, next, rtol, atol);
      if (square < 1) {
        t = is_last ? end : t + h;
        for (int i = 0; i < n; ++i) y[i] = next[i];
        if constexpr (Method::is_explicit) std::copy_n(next_f, n, f);
        ++steps;
      }
      h *= step_factor<Method::order>(square);
    }
    for (int i = 0; i < n; ++i) job.finals[index * n + i] = t < end ? NAN : y[i];
  }
  job.steps = static_cast<double>(steps);
}

/// A lane whose member has ended takes the next one.
template <class Model, class Method, int count>
void solve_in_lanes(Job& job) {
  static_assert(!Method::is_explicit && !Model::needs_time);
  using Real = Packs<count>;
  constexpr int n = Model::states;
  constexpr int lanes = count * width;
  const Real end = job.end, rtol = job.rtol, atol = job.atol;
  Real y[n], k[Model::constants + 1], t, h, steps = 0.0;
  std::int64_t indices[lanes], loaded = 0;
  unsigned busy = 0;

  const auto refill = [&](int lane) {
    // A lane that is left over repeats the first member.
    const bool is_wanted = loaded < job.members;
    indices[lane] = is_wanted ? loaded++ : 0;
    busy = (busy & ~(1U << lane)) | unsigned{is_wanted} << lane;
    const Member<Model> member(job, indices[lane]);
    for (int i = 0; i < n; ++i) y[i].set(lane, member.y[i]);
    for (int i = 0; i < Model::constants; ++i) k[i].set(lane, member.k[i]);
    t.set(lane, job.start);
    h.set(lane, member.h);
    steps.set(lane, 0);
  };

  for (int lane = 0; lane < lanes; ++lane) refill(lane);
  while (busy) {
    const Real rest = end - t;
    const Real reached = if_less(h, rest, t + h, end);
    h = if_less(h, rest, h, rest);
    Real next[n], error[n];
    Method::step(t, h, y, k, static_cast<Real*>(nullptr), next, error);
    const Real square = square_norm<n>(error, y, next, rtol, atol);
#pragma GCC unroll 32
    for (int i = 0; i < n; ++i) y[i] = if_less(square, 1.0, next[i], y[i]);
    t = if_less(square, 1.0, reached, t);
    steps = if_less(square, 1.0, steps + 1.0, steps);
    h = h * step_factor<Method::order>(square);

    for (unsigned ended = lanes_at_least(t, end) | lanes_at_least(Real(shortest_step), h); ended; ended &= ended - 1) {
      const int lane = __builtin_ctz(ended);
      if (busy >> lane & 1) {
        for (int i = 0; i < n; ++i) job.finals[indices[lane] * n + i] = t.get(lane) < job.end ? NAN : y[i].get(lane);
        job.steps += steps.get(lane);
      }
      refill(lane);
    }
  }
}

/// With no packs, in scalar code.
template <class Model, class Method, int packs>
void run(Job& job) {
  const auto began = std::chrono::steady_clock::now();
  if constexpr (packs == 0) {
    solve_one_by_one<Model, Method>(job);
  } else {
    solve_in_lanes<Model, Method, packs>(job);
  }
  job.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

}  // namespace peer
