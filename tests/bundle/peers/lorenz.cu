// The limit of `gpu-lorenz`: Tsitouras' pair written out for Lorenz's equations, with a thread for each member. It has
// the elementary controller in a GPU's fast single precision, and no counters, statuses or checks. `Real` and the
// headers come from whoever compiles it.

struct Point {
  Real x, y, z;
};

HEMIOLA_INLINE Point slope(Point u, Real rho) {
  return {Real(10) * (u.y - u.x), fma(u.x, rho - u.z, -u.y), fma(Real(-8.0 / 3), u.z, u.x * u.y)};
}

HEMIOLA_INLINE Point times(Real a, Point k) { return {a * k.x, a * k.y, a * k.z}; }
HEMIOLA_INLINE Point plus(Point u, Real a, Point k) { return {fma(a, k.x, u.x), fma(a, k.y, u.y), fma(a, k.z, u.z)}; }

HEMIOLA_INLINE Point sum(Real a, Point k) { return times(a, k); }
template <class... More>
HEMIOLA_INLINE Point sum(Real a, Point k, More... more) {
  return plus(sum(more...), a, k);
}

HEMIOLA_INLINE float fast_power(float x, float p) {
#ifdef __CUDA_ARCH__
  return __powf(x, p);
#else
  return powf(x, p);
#endif
}

struct Sweep {
  double* finals;
  long members;
  double tolerance;
};

HEMIOLA_KERNEL(hand_written, Sweep) {
  const long member =
      long{hemiola::detail::warp::number()} * hemiola::detail::warp::threads + hemiola::detail::warp::thread();
  if (member >= arguments.members) return;
  const Real rho = Real(21.0 * member / (arguments.members - 1));
  const Real tolerance = Real(arguments.tolerance);
  Point u = {1, 0, 0};
  Point k1 = slope(u, rho);
  Real left = 1;
  for (Real h = Real(0.01); left > 0;) {
    h = h < left ? h : left;
    const Point k2 = slope(plus(u, h, sum(0.161, k1)), rho);
    const Point k3 = slope(plus(u, h, sum(-0.008480655492356989, k1, 0.335480655492357, k2)), rho);
    const Point k4 =
        slope(plus(u, h, sum(2.8971530571054935, k1, -6.359448489975075, k2, 4.3622954328695815, k3)), rho);
    const Point k5 = slope(
        plus(u, h,
             sum(5.325864828439257, k1, -11.748883564062828, k2, 7.4955393428898365, k3, -0.09249506636175525, k4)),
        rho);
    const Point k6 = slope(plus(u, h,
                                sum(5.86145544294642, k1, -12.92096931784711, k2, 8.159367898576159, k3,
                                    -0.071584973281401, k4, -0.028269050394068383, k5)),
                           rho);
    const Point next = plus(u, h,
                            sum(0.09646076681806523, k1, 0.01, k2, 0.4798896504144996, k3, 1.379008574103742, k4,
                                -3.290069515436081, k5, 2.324710524099774, k6));
    const Point k7 = slope(next, rho);
    const Point e =
        sum(0.0017800110522257714, k1, 0.0008164344596567469, k2, -0.007880878010261995, k3, 0.1447110071732629, k4,
            -0.5823571654525552, k5, 0.45808210592918697, k6, -0.015151515151515152, k7);

    const auto squared = [&](Real error, Real before, Real after) HEMIOLA_INLINED {
      const Real weighted = error / fma(tolerance, fmax(fabs(before), fabs(after)), tolerance);
      return weighted * weighted;
    };
    const auto size =
        static_cast<float>(h * h * (squared(e.x, u.x, next.x) + squared(e.y, u.y, next.y) + squared(e.z, u.z, next.z)));
    if (size <= 3) {
      left -= h;
      u = next;
      k1 = k7;
    }
    h *= fminf(fmaxf(0.9F * fast_power(size * (1.0F / 3), -0.1F), 0.2F), 6.0F);
  }
  double* const out = arguments.finals + 3 * member;
  out[0] = u.x;
  out[1] = u.y;
  out[2] = u.z;
}
