// The peer gets Hemiola's rates and exact Jacobian in scalar form, and factors each cell's block on its own.

#include "flame_problem.hpp"
#include "gas/gas_data.hpp"
#include "support/mristep.hpp"
#include "support/single_reactor.hpp"

#include <sundials/sundials_dense.h>
#include <sunmatrix/sunmatrix_band.h>

namespace bench {
namespace {

namespace detail = hemiola::detail;
using support::check;
using support::Owned;

struct Stack {
  Flame& flame;
  support::SingleReactor<double> reactor;
  int n;
  std::vector<double> blocks;  ///< Each cell's matrix, column by column.
  std::vector<double*> columns;
  std::vector<sunindextype> pivots;

  explicit Stack(Flame& its_flame)
      : flame(its_flame),
        reactor(detail::Access::data(flame.gas())->compiled, detail::ReactorKind::constant_pressure),
        n(flame.states()),
        blocks(std::size_t{1} * flame.size() * n),
        pivots(flame.size()) {
    reactor.set_parameter(detail::Reactor::pressure_or_density, Flame::pressure);
    for (int j = 0; j < flame.size(); ++j) columns.push_back(&blocks[j * n]);
  }

  /// Column j of a band matrix, from the first row of its block.
  double* in_block(SUNMatrix matrix, int j) const { return SM_COLUMN_B(matrix, j) - j % n; }
};

Stack& stack_of(void* data) { return *static_cast<Stack*>(data); }

int diffusion(double /*t*/, N_Vector y, N_Vector f, void* data) {
  Flame& flame = stack_of(data).flame;
  flame.diffuse(NV_DATA_S(y), NV_DATA_S(f), flame.cells());
  return 0;
}

int chemistry(double /*t*/, N_Vector y, N_Vector f, void* data) {
  const Stack& stack = stack_of(data);
  for (int i = 0; i < stack.flame.size(); i += stack.n)
    stack.reactor.evaluate(detail::part::fast, NV_DATA_S(y) + i, NV_DATA_S(f) + i);
  return 0;
}

int stacked_jacobian(double /*t*/, N_Vector y, N_Vector /*f*/, SUNMatrix J, void* data, N_Vector /*work*/,
                     N_Vector /*work*/, N_Vector /*work*/) {
  Stack& stack = stack_of(data);
  std::vector<double> block(std::size_t{1} * stack.n * stack.n);
  for (int i = 0; i < stack.flame.size(); i += stack.n) {
    stack.reactor.jacobian(detail::part::fast, NV_DATA_S(y) + i, block.data());
    for (int j = 0; j < stack.n; ++j) std::copy_n(&block[j * stack.n], stack.n, stack.in_block(J, i + j));
  }
  return 0;
}

Owned<SUNLinearSolver> make_block_solver(Stack& stack, SUNContext context) {
  Owned<SUNLinearSolver> solver(SUNLinSolNewEmpty(context), SUNLinSolFreeEmpty);
  solver->content = &stack;
  solver->ops->gettype = [](SUNLinearSolver) { return SUNLINEARSOLVER_DIRECT; };
  solver->ops->setup = [](SUNLinearSolver self, SUNMatrix A) {
    Stack& s = stack_of(self->content);
    for (int j = 0; j < s.flame.size(); ++j) std::copy_n(s.in_block(A, j), s.n, s.columns[j]);
    for (int i = 0; i < s.flame.size(); i += s.n) {
      if (SUNDlsMat_denseGETRF(&s.columns[i], s.n, s.n, &s.pivots[i]) != 0) return SUNLS_LUFACT_FAIL;
    }
    return SUNLS_SUCCESS;
  };
  solver->ops->solve = [](SUNLinearSolver self, SUNMatrix, N_Vector x, N_Vector b, double) {
    Stack& s = stack_of(self->content);
    N_VScale(1, b, x);
    for (int i = 0; i < s.flame.size(); i += s.n)
      SUNDlsMat_denseGETRS(&s.columns[i], s.n, &s.pivots[i], NV_DATA_S(x) + i);
    return SUNLS_SUCCESS;
  };
  return solver;
}

}  // namespace

Trial run_stacked_mristep(FlameProblem& problem, const FlameSettings& settings, int inner_order) {
  Stack stack(problem.flame);
  Trial trial{0, problem.start};
  const int size = problem.flame.size();
  const auto context = support::make_context();
  const Owned<N_Vector> y(N_VMake_Serial(size, trial.finals.data(), context.get()), N_VDestroy);
  check(N_VEnableFusedOps_Serial(y.get(), SUNTRUE));
  const Owned<SUNMatrix> matrix(SUNBandMatrixStorage(size, stack.n - 1, stack.n - 1, stack.n - 1, context.get()),
                                SUNMatDestroy);
  const Owned<SUNLinearSolver> solver = make_block_solver(stack, context.get());

  const Owned<void*> inner(ARKStepCreate(nullptr, chemistry, 0, y.get(), context.get()),
                           [](void* p) { ARKStepFree(&p); });
  check(ARKStepSetUserData(inner.get(), &stack));
  check(ARKStepSetOrder(inner.get(), inner_order));
  check(ARKStepSStolerances(inner.get(), settings.rtol, settings.atol));
  check(ARKStepSetLinearSolver(inner.get(), solver.get(), matrix.get()));
  check(ARKStepSetJacFn(inner.get(), stacked_jacobian));
  check(ARKStepSetDeduceImplicitRhs(inner.get(), SUNTRUE));
  check(ARKStepSetInterpolantType(inner.get(), ARK_INTERP_LAGRANGE));
  check(ARKStepSetMaxNumSteps(inner.get(), 100000));
  check(ARKStepSetErrFile(inner.get(), nullptr));

  const support::MriStep outer(diffusion, &stack, y.get(), inner.get(), FlameProblem::duration / settings.steps);
  trial.seconds = seconds_for([&] {
    if (outer.evolve(FlameProblem::duration, y.get()) < 0) trial.finals.front() = NAN;
  });
  return trial;
}

}  // namespace bench
