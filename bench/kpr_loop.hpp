#pragma once

// The limit of `kpr`: MRI-GARK-ERK33a around BS3 written out for this one model, on SIMD lanes. It has no tables,
// masks, counters or checks, and knows which state each part changes.

#include "support/kpr.hpp"

namespace bench {

class KprLoop {
 public:
  using Pack = hemiola::detail::Pack;

  KprLoop(Pack frequency, double step, int ratio) : w_(frequency), H_(step), steps_per_stage_(ratio / 3) {}

  __attribute__((flatten)) std::array<Pack, 2> solve(double end) {
    u_ = 2.0;
    v_ = std::sqrt(3.0);
    for (int n = 0; n < std::lround(end / H_); ++n) {
      const double t = n * H_;
      const Pack f0 = slow(t);
      flow(t, f0, 0.0);
      const Pack f1 = slow(t + H_ / 3);
      flow(t + H_ / 3, 2.0 * f1 - f0, 0.0);
      const Pack f2 = slow(t + 2 * H_ / 3);
      flow(t + 2 * H_ / 3, 3.0 * f2 - 2.0 * f1, 1.5 * (f0 - f2));
    }
    return {u_, v_};
  }

 private:
  Pack slow(double t) const {
    const Pack y[] = {u_, v_};
    Pack f[] = {0.0, 0.0};
    support::Kpr().slow<Pack>(t, hemiola::In<Pack>(y), hemiola::In<Pack>(&w_), hemiola::Out<Pack>(f));
    return f[1];
  }

  Pack fast(double t, Pack u, Pack v) const {
    const Pack y[] = {u, v};
    Pack f[] = {0.0, 0.0};
    support::Kpr().fast<Pack>(t, hemiola::In<Pack>(y), hemiola::In<Pack>(&w_), hemiola::Out<Pack>(f));
    return f[0];
  }

  /// A third of a step, in which v' runs from `first` to `first + rise`.
  void flow(double start, Pack first, Pack rise) {
    const double h = H_ / 3 / steps_per_stage_;
    const Pack gain = rise * (1.0 / steps_per_stage_);
    Pack u = u_;
    Pack v = v_;
    for (int i = 0; i < steps_per_stage_; ++i) {
      const double t = start + i * h;
      const Pack g = first + static_cast<double>(i) * gain;
      const Pack k0 = fast(t, u, v);
      const Pack k1 = fast(t + h / 2, u + h / 2 * k0, v + h / 2 * g);
      const Pack k2 = fast(t + 3 * h / 4, u + 3 * h / 4 * k1, v + 3 * h / 4 * (g + 0.5 * gain));
      u = (u + 2 * h / 9 * k0 + h / 3 * k1) + 4 * h / 9 * k2;
      v += h * (g + 0.5 * gain);
    }
    u_ = u;
    v_ = v;
  }

  Pack w_;
  Pack u_ = 0.0;
  Pack v_ = 0.0;
  double H_;
  int steps_per_stage_;
};

}  // namespace bench
