// The limit of `gpu-kpr`: MRI-GARK-ERK33a around BS3 written out for that one model, with a thread for each member. It
// has no tables, counters or checks, and knows which state each part changes. The headers come from whoever compiles
// it.

struct Sweep {
  double* finals;
  long members;
  double step;
};

HEMIOLA_KERNEL(hand_written, Sweep) {
  constexpr int steps_per_stage = 8;
  const long member =
      long{hemiola::detail::warp::number()} * hemiola::detail::warp::threads + hemiola::detail::warp::thread();
  if (member >= arguments.members) return;
  const double w = 20 + 20.0 * member / (arguments.members - 1);
  const double H = arguments.step;
  const double h = H / (3 * steps_per_stage);

  const auto fast = [w](double t, double u, double v) HEMIOLA_INLINED {
    double sine = 0;
    double cosine = 0;
    sincos(w * t, &sine, &cosine);
    return fma(-10, fma(u, u, -3 - cosine), -w * sine) / (2 * u) - 8.1 * fma(v, v, -2 - cos(t)) / (2 * v);
  };
  const auto slow = [w](double t, double u, double v) HEMIOLA_INLINED {
    double sine = 0;
    double cosine = 0;
    sincos(t, &sine, &cosine);
    return 0.9 * fma(u, u, -3 - cos(w * t)) / (2 * u) - (fma(v, v, -2 - cosine) + sine) / (2 * v);
  };

  double u = 2;
  double v = sqrt(3.0);
  // A third of a step, in which v' runs from `first` to `first + rise`.
  const auto flow = [&](double start, double first, double rise) HEMIOLA_INLINED {
    const double gain = rise / steps_per_stage;
    HEMIOLA_ROLLED
    for (int i = 0; i < steps_per_stage; ++i) {
      const double t = fma(i, h, start);
      const double g = fma(i, gain, first);
      const double mean = fma(0.5, gain, g);
      const double k0 = fast(t, u, v);
      const double k1 = fast(t + h / 2, fma(h / 2, k0, u), fma(h / 2, g, v));
      const double k2 = fast(t + 3 * h / 4, fma(3 * h / 4, k1, u), fma(3 * h / 4, mean, v));
      u = fma(4 * h / 9, k2, fma(h / 3, k1, fma(2 * h / 9, k0, u)));
      v = fma(h, mean, v);
    }
  };
  for (int n = 0; n * H < 2 - H / 2; ++n) {
    const double t = n * H;
    const double f0 = slow(t, u, v);
    flow(t, f0, 0);
    const double f1 = slow(t + H / 3, u, v);
    flow(t + H / 3, 2 * f1 - f0, 0);
    const double f2 = slow(t + 2 * H / 3, u, v);
    flow(t + 2 * H / 3, 3 * f2 - 2 * f1, 1.5 * (f0 - f2));
  }
  arguments.finals[2 * member] = u;
  arguments.finals[2 * member + 1] = v;
}
