#pragma once

#include "support/sundials.hpp"

#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_mristep.h>

namespace support {

/// ARKStep with Bogacki-Shampine and fixed steps, for which the fourth stage serves no purpose.
inline Owned<void*> make_fixed_bs3(ARKRhsFn f, void* data, N_Vector y, double step) {
  double c[] = {0, 1.0 / 2, 3.0 / 4};
  double a[] = {0, 0, 0, 1.0 / 2, 0, 0, 0, 3.0 / 4, 0};
  double b[] = {2.0 / 9, 1.0 / 3, 4.0 / 9};
  const Owned<ARKodeButcherTable> table(ARKodeButcherTable_Create(3, 3, 0, c, a, b, nullptr), ARKodeButcherTable_Free);
  Owned<void*> memory(ARKStepCreate(f, nullptr, 0, y, y->sunctx), [](void* p) { ARKStepFree(&p); });
  check(ARKStepSetTables(memory.get(), 3, 0, nullptr, table.get()));
  check(ARKStepSetFixedStep(memory.get(), step));
  // Lagrange interpolation needs no extra slopes.
  check(ARKStepSetInterpolantType(memory.get(), ARK_INTERP_LAGRANGE));
  check(ARKStepSetInterpolantDegree(memory.get(), 1));
  check(ARKStepSetUserData(memory.get(), data));
  return memory;
}

/// SUNDIALS' MRI-GARK-ERK33a with fixed steps from t = 0, around an ARKStep.
class MriStep {
 public:
  MriStep(ARKRhsFn slow, void* data, N_Vector y, void* inner, double H) {
    MRIStepInnerStepper stepper = nullptr;
    check(ARKStepCreateMRIStepInnerStepper(inner, &stepper));
    stepper_ = {stepper, [](MRIStepInnerStepper s) { MRIStepInnerStepper_Free(&s); }};

    const Owned<MRIStepCoupling> coupling(MRIStepCoupling_LoadTable(ARKODE_MRI_GARK_ERK33a), MRIStepCoupling_Free);
    memory_ = {MRIStepCreate(slow, nullptr, 0, y, stepper, y->sunctx), [](void* p) { MRIStepFree(&p); }};
    check(MRIStepSetCoupling(memory_.get(), coupling.get()));
    check(MRIStepSetFixedStep(memory_.get(), H));
    check(MRIStepSetInterpolantType(memory_.get(), ARK_INTERP_LAGRANGE));
    check(MRIStepSetMaxNumSteps(memory_.get(), -1));
    check(MRIStepSetUserData(memory_.get(), data));
  }

  void reset(N_Vector y) const { check(MRIStepReset(memory_.get(), 0, y)); }

  /// Returns SUNDIALS' flag.
  int evolve(double end, N_Vector y) const {
    check(MRIStepSetStopTime(memory_.get(), end));
    double t = 0;
    return MRIStepEvolve(memory_.get(), end, y, &t, ARK_NORMAL);
  }

 private:
  Owned<MRIStepInnerStepper> stepper_;
  Owned<void*> memory_;
};

}  // namespace support
