#include "reactor_peers.hpp"
#include "support/single_reactor.hpp"
#include "support/sundials.hpp"

#include <cvode/cvode.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

namespace bench {
namespace {

namespace part = hemiola::detail::part;
using support::check;
using support::Owned;
using Equations = support::SingleReactor<double>;

int right_hand_side(double /*t*/, N_Vector y, N_Vector f, void* equations) {
  static_cast<Equations*>(equations)->evaluate(part::all, NV_DATA_S(y), NV_DATA_S(f));
  return 0;
}

int jacobian(double /*t*/, N_Vector y, N_Vector /*f*/, SUNMatrix J, void* equations, N_Vector /*work*/,
             N_Vector /*work*/, N_Vector /*work*/) {
  static_cast<Equations*>(equations)->jacobian(part::all, NV_DATA_S(y), SM_DATA_D(J));
  return 0;
}

}  // namespace

Trial run_cvode(const Reactors& reactors, double rtol, double atol) {
  Equations equations(*reactors.model.code()->mechanism, reactors.model.code()->kind);
  const int n = equations.states();
  const auto context = support::make_context();
  const auto y = support::make_vector(n, context);
  const Owned<SUNMatrix> matrix(SUNDenseMatrix(n, n, context.get()), SUNMatDestroy);
  const Owned<SUNLinearSolver> lu(SUNLinSol_Dense(y.get(), matrix.get(), context.get()), SUNLinSolFree);
  const Owned<void*> cvode(CVodeCreate(CV_BDF, context.get()), [](void* memory) { CVodeFree(&memory); });
  check(CVodeInit(cvode.get(), right_hand_side, 0, y.get()));
  check(CVodeSetUserData(cvode.get(), &equations));
  check(CVodeSStolerances(cvode.get(), rtol, atol));
  check(CVodeSetLinearSolver(cvode.get(), lu.get(), matrix.get()));
  check(CVodeSetJacFn(cvode.get(), jacobian));
  check(CVodeSetMaxNumSteps(cvode.get(), 100000));
  check(CVodeSetErrFile(cvode.get(), nullptr));

  Trial trial{};
  double* state = NV_DATA_S(y.get());
  trial.seconds = seconds_for([&] {
    for (std::int64_t m = 0; m < reactors.ensemble.size(); ++m) {
      const std::vector<double> initial = equations.adopt(reactors.ensemble, m);
      std::copy(initial.begin(), initial.end(), state);
      check(CVodeReInit(cvode.get(), 0, y.get()));
      double t = 0;
      if (CVode(cvode.get(), reactors.definition.end, y.get(), &t, CV_NORMAL) < 0) N_VConst(NAN, y.get());
      trial.finals.insert(trial.finals.end(), state, state + n);
    }
  });
  return trial;
}

}  // namespace bench
