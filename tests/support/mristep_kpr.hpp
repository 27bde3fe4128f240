#pragma once

#include "support/kpr.hpp"
#include "support/sundials.hpp"

#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_mristep.h>

namespace support {

/// Solves Kpr from t = 0 by SUNDIALS MRIStep: MRI-GARK-ERK33a around Bogacki-Shampine, with fixed steps H and H / m.
class MriStepKpr {
 public:
  MriStepKpr(double H, int m) {
    // With fixed steps the fourth stage serves no purpose, and Lagrange interpolation needs no extra slopes.
    double c[] = {0, 1.0 / 2, 3.0 / 4};
    double a[] = {0, 0, 0, 1.0 / 2, 0, 0, 0, 3.0 / 4, 0};
    double b[] = {2.0 / 9, 1.0 / 3, 4.0 / 9};
    const Owned<ARKodeButcherTable> table(ARKodeButcherTable_Create(3, 3, 0, c, a, b, nullptr),
                                          ARKodeButcherTable_Free);
    inner_ = {ARKStepCreate(fast, nullptr, 0, y_.get(), context_.get()), [](void* p) { ARKStepFree(&p); }};
    check(ARKStepSetTables(inner_.get(), 3, 0, nullptr, table.get()));
    check(ARKStepSetFixedStep(inner_.get(), H / m));
    check(ARKStepSetInterpolantType(inner_.get(), ARK_INTERP_LAGRANGE));
    check(ARKStepSetInterpolantDegree(inner_.get(), 1));
    check(ARKStepSetUserData(inner_.get(), &w_));

    MRIStepInnerStepper stepper = nullptr;
    check(ARKStepCreateMRIStepInnerStepper(inner_.get(), &stepper));
    stepper_ = {stepper, [](MRIStepInnerStepper s) { MRIStepInnerStepper_Free(&s); }};

    const Owned<MRIStepCoupling> coupling(MRIStepCoupling_LoadTable(ARKODE_MRI_GARK_ERK33a), MRIStepCoupling_Free);
    outer_ = {MRIStepCreate(slow, nullptr, 0, y_.get(), stepper, context_.get()), [](void* p) { MRIStepFree(&p); }};
    check(MRIStepSetCoupling(outer_.get(), coupling.get()));
    check(MRIStepSetFixedStep(outer_.get(), H));
    check(MRIStepSetInterpolantType(outer_.get(), ARK_INTERP_LAGRANGE));
    check(MRIStepSetUserData(outer_.get(), &w_));
  }

  std::array<double, 2> solve(double w, double end) {
    double* y = N_VGetArrayPointer(y_.get());
    w_ = w;
    y[0] = Kpr::exact(0, w)[0];
    y[1] = Kpr::exact(0, w)[1];
    check(ARKStepReset(inner_.get(), 0, y_.get()));
    check(MRIStepReset(outer_.get(), 0, y_.get()));
    check(MRIStepSetStopTime(outer_.get(), end));
    double t = 0;
    check(MRIStepEvolve(outer_.get(), end, y_.get(), &t, ARK_NORMAL));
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
  Owned<MRIStepInnerStepper> stepper_;
  Owned<void*> outer_;
};

}  // namespace support
