#pragma once

#include "support/kpr.hpp"
#include "support/mristep.hpp"

namespace support {

/// Solves Kpr from t = 0 by SUNDIALS MRIStep: MRI-GARK-ERK33a around Bogacki-Shampine, with fixed steps H and H / m.
class MriStepKpr {
 public:
  MriStepKpr(double H, int m)
      : inner_(make_fixed_bs3(fast, &w_, y_.get(), H / m)), outer_(slow, &w_, y_.get(), inner_.get(), H) {}

  std::array<double, 2> solve(double w, double end) {
    double* y = N_VGetArrayPointer(y_.get());
    w_ = w;
    y[0] = Kpr::exact(0, w)[0];
    y[1] = Kpr::exact(0, w)[1];
    check(ARKStepReset(inner_.get(), 0, y_.get()));
    outer_.reset(y_.get());
    check(outer_.evolve(end, y_.get()));
    return {y[0], y[1]};
  }

 private:
  using In = hemiola::In<double>;
  using Out = hemiola::Out<double>;

  static int fast(double t, N_Vector y, N_Vector f, void* w) {
    NV_Ith_S(f, 1) = 0;
    Kpr().fast(t, In(NV_DATA_S(y)), In(static_cast<double*>(w)), Out(NV_DATA_S(f)));
    return 0;
  }

  static int slow(double t, N_Vector y, N_Vector f, void* w) {
    NV_Ith_S(f, 0) = 0;
    Kpr().slow(t, In(NV_DATA_S(y)), In(static_cast<double*>(w)), Out(NV_DATA_S(f)));
    return 0;
  }

  double w_ = 0;
  Owned<SUNContext> context_ = make_context();
  Owned<N_Vector> y_ = make_vector(Kpr::states, context_);
  Owned<void*> inner_;
  MriStep outer_;
};

}  // namespace support
