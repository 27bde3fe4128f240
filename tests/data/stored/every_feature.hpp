// Written by `hemiola generate` from every-feature.yaml.

#pragma once

#include <hemiola/hemiola.hpp>

#include <array>
#include <cmath>

struct EveryFeature {
  static constexpr int states = 3;
  static constexpr int parameters = 2;

  // The values are those of the case's first member.
  static constexpr std::array<const char*, 3> state_names = {{"p", "NAN", "dydt"}};
  static constexpr std::array<double, 3> initial_values = {{0.3, -0.7, 1.0}};
  static constexpr std::array<const char*, 2> parameter_names = {{"double", "y"}};
  static constexpr std::array<double, 2> parameter_values = {{2.0, 1.0}};

  template <class Real>
  KOKKOS_FUNCTION void slow(Real t, hemiola::In<Real> y, hemiola::In<Real> /*p*/, hemiola::Out<Real> dydt) const {
    const Real p_ = y[0];
    const Real NAN_ = y[1];
    const Real dydt_ = y[2];
    const Real Real_ = hemiola::where((p_ < 0.35 && !(0.0 <= NAN_)) || t == 7.0, Real(1.0), 2.0);
    const Real _1 = hemiola::tanh(NAN_);
    const Real _2 = hemiola::where(0.0 < dydt_, Real(1.0), hemiola::where(dydt_ < 0.0, Real(-1.0), 0.0)) * hemiola::floor(t);
    const Real _3 = hemiola::where(p_ < 0.0, Real(-3.141592653589793), 3.141592653589793);
    const Real _4 = hemiola::where(hemiola::abs(p_) < hemiola::abs(NAN_), hemiola::atan(p_ / NAN_) + hemiola::where(NAN_ < 0.0, _3, 0.0), 0.5 * _3 - hemiola::atan(NAN_ / p_));
    const Real _5 = hemiola::max(hemiola::max(Real(0.0), hemiola::where(NAN_ == 0.0 && p_ == 0.0, Real(0.0), _4)), 1.0);
    dydt[0] = Real_ * (_1 * _1) + hemiola::pow(Real(2.0), -p_) - _2 + _5 / 10.0;
  }

  template <class Real>
  KOKKOS_FUNCTION void slow_implicit(Real /*t*/, hemiola::In<Real> y, hemiola::In<Real> p, hemiola::Out<Real> dydt) const {
    const Real double_ = p[0];
    const Real p_ = y[0];
    dydt[0] = -(double_ * hemiola::sqrt(hemiola::abs(p_)));
  }

  template <class Real>
  KOKKOS_FUNCTION void fast(Real t, hemiola::In<Real> y, hemiola::In<Real> p, hemiola::Out<Real> dydt) const {
    const Real y_ = p[1];
    const Real p_ = y[0];
    const Real NAN_ = y[1];
    const Real _1 = -(NAN_ + p_) - hemiola::sinh(hemiola::asin(p_ / 9.0)) + hemiola::min(hemiola::cosh(p_), hemiola::exp(t)) / (y_ + hemiola::acos(0.1 * p_));
    dydt[1] = _1;
  }

  template <class Real>
  KOKKOS_FUNCTION void faster(Real t, hemiola::In<Real> y, hemiola::In<Real> p, hemiola::Out<Real> dydt) const {
    const Real y_ = p[1];
    const Real p_ = y[0];
    const Real dydt_ = y[2];
    const Real _1 = 30.0 * hemiola::cos(30.0 * t) + hemiola::log(2.0 + hemiola::tan(p_ / 9.0)) - dydt_ * hemiola::pow(1.0 + p_ * p_, y_);
    dydt[2] = _1;
  }

  // Copy `event_rules` into Options::events.
  static constexpr int events = 2;
  static constexpr std::array<const char*, 2> event_names = {{"low", "late"}};
  static constexpr std::array<hemiola::Event, 2> event_rules = {{{hemiola::Event::Direction::down, false},
      {hemiola::Event::Direction::either, true}}};

  template <class Real>
  KOKKOS_FUNCTION void event(Real t, hemiola::In<Real> y, hemiola::In<Real> /*p*/, hemiola::Out<Real> g) const {
    const Real dydt_ = y[2];
    g[0] = dydt_ - 0.5;
    g[1] = t - 0.8;
  }

  template <class Real>
  KOKKOS_FUNCTION static Real finite_or_zero(Real x) {
    return hemiola::where(hemiola::abs(x) < HUGE_VAL, x, 0.0);
  }

  // The derivatives of the sum of all parts: by the states, where they are not 0, and by time.
  static constexpr std::array<int, 6> jacobian_rows = {{0, 0, 1, 1, 2, 2}};
  static constexpr std::array<int, 6> jacobian_columns = {{0, 1, 0, 1, 0, 2}};

  template <class Real>
  KOKKOS_FUNCTION void jacobian(Real t, hemiola::In<Real> y, hemiola::In<Real> p, hemiola::Out<Real> entries) const {
    const Real double_ = p[0];
    const Real y_ = p[1];
    const Real p_ = y[0];
    const Real NAN_ = y[1];
    const Real dydt_ = y[2];
    const Real Real_ = hemiola::where((p_ < 0.35 && !(0.0 <= NAN_)) || t == 7.0, Real(1.0), 2.0);
    const Real _1 = hemiola::tanh(NAN_);
    const auto _2 = p_ < 0.0;
    const Real _3 = hemiola::where(_2, Real(-3.141592653589793), 3.141592653589793);
    const Real _4 = p_ / NAN_;
    const Real _5 = NAN_ / p_;
    const auto _6 = NAN_ == 0.0 && p_ == 0.0;
    const Real _7 = hemiola::abs(p_);
    const auto _8 = _7 < hemiola::abs(NAN_);
    const Real _9 = hemiola::where(_8, hemiola::atan(_4) + hemiola::where(NAN_ < 0.0, _3, 0.0), 0.5 * _3 - hemiola::atan(_5));
    const Real _10 = hemiola::where(_6, Real(0.0), _9);
    const Real _11 = p_ / 9.0;
    const Real _12 = hemiola::cosh(p_);
    const Real _13 = hemiola::exp(t);
    const Real _14 = 0.1 * p_;
    const Real _15 = y_ + hemiola::acos(_14);
    const Real _16 = hemiola::tan(_11);
    const Real _17 = 1.0 + p_ * p_;
    const Real _18 = _1 * (1.0 - _1 * _1);
    const Real _19 = 1.0 / NAN_;
    const Real _20 = 1.0 / (1.0 + _4 * _4);
    const Real _21 = 1.0 / p_;
    const Real _22 = 1.0 / (1.0 + _5 * _5);
    const Real _23 = hemiola::where(_6, Real(0.0), hemiola::where(_8, _20 * _19, -(_22 * finite_or_zero(-(_5 * _21)))));
    const Real _24 = hemiola::where(_6, Real(0.0), hemiola::where(_8, _20 * finite_or_zero(-(_4 * _19)), -(_22 * _21)));
    const auto _25 = 0.0 < _10;
    const auto _26 = hemiola::max(Real(0.0), _10) < 1.0;
    const Real _27 = finite_or_zero(-(hemiola::pow(Real(2.0), -p_) * 0.6931471805599453)) + hemiola::where(_26, Real(0.0), hemiola::where(_25, _23, 0.0)) * 0.1;
    const Real _28 = hemiola::cosh(hemiola::asin(_11)) * (finite_or_zero(1.0 / hemiola::sqrt(1.0 - _11 * _11)) * 0.1111111111111111);
    const Real _29 = hemiola::min(_12, _13) / _15 * (finite_or_zero(1.0 / hemiola::sqrt(1.0 - _14 * _14)) * 0.1);
    const Real _30 = finite_or_zero((hemiola::where(_13 < _12, Real(0.0), hemiola::sinh(p_)) + _29) * (1.0 / _15));
    const Real _31 = finite_or_zero(1.0 / (2.0 + _16)) * ((1.0 + _16 * _16) * 0.1111111111111111) - dydt_ * finite_or_zero(y_ * hemiola::pow(_17, y_ - 1.0) * (p_ + p_));
    const Real _32 = _27 - double_ * (finite_or_zero(0.5 / hemiola::sqrt(_7)) * hemiola::where(_2, Real(-1.0), 1.0));
    entries[0] = _32;
    entries[1] = Real_ * (_18 + _18) + hemiola::where(_26, Real(0.0), hemiola::where(_25, _24, 0.0)) * 0.1;
    entries[2] = -1.0 - _28 + _30;
    entries[3] = -1.0;
    entries[4] = _31;
    entries[5] = -hemiola::pow(_17, y_);
  }

  template <class Real>
  KOKKOS_FUNCTION void time_derivative(Real t, hemiola::In<Real> y, hemiola::In<Real> p, hemiola::Out<Real> dfdt) const {
    const Real y_ = p[1];
    const Real p_ = y[0];
    const Real _1 = hemiola::exp(t);
    dfdt[0] = 0.0;
    dfdt[1] = hemiola::where(_1 < hemiola::cosh(p_), _1, 0.0) * (1.0 / (y_ + hemiola::acos(0.1 * p_)));
    dfdt[2] = -(30.0 * (hemiola::sin(30.0 * t) * 30.0));
  }
};
