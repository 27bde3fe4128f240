// Usage: heated_cells c++|c|mristep|failing-mristep|retrying-mristep MECHANISM.yaml
// Solves the problem of examples/cells.f90 through one interface, and prints the same temperatures.

#include <hemiola/gas.hpp>
#include <hemiola/mristep.hpp>

#include "support/sundials.hpp"

#include <cstdio>

extern "C" int heat_cells_in_c(const char* mechanism, double* temperatures);

namespace {

using Host = Kokkos::DefaultHostExecutionSpace;
using Array = Kokkos::View<double**, Kokkos::LayoutRight, Host>;
using support::check;

constexpr int count = 5;
constexpr double step = 1e-5;

struct Problem {
  hemiola::Gas gas;
  hemiola::Cells<Host> cells;
  Array y{"y", count, static_cast<std::size_t>(gas.species()) + 1};
  Array pressure{"pressure", count, 1};

  Problem(const char* mechanism, std::int64_t max_steps)
      : gas(mechanism),
        cells(Host(), hemiola::Chemistry(gas, hemiola::Chemistry::Held::pressure), count, options(max_steps)) {
    Kokkos::deep_copy(pressure, 101325);
    for (int c = 0; c < count; ++c) {
      y(c, 0) = 1100 + 100 * c;
      y(c, gas.index("H2") + 1) = 0.03;
      y(c, gas.index("O2") + 1) = 0.22;
      y(c, gas.index("N2") + 1) = 0.75;
    }
  }

  static hemiola::Options options(std::int64_t max_steps) {
    hemiola::Options tight;
    tight.rtol = 1e-8;
    tight.atol = 1e-14;
    tight.max_steps = max_steps;
    return tight;
  }
};

void heat_directly(Problem& problem) {
  const Array constant("constant", count, problem.y.extent(1));
  const Array linear("linear", count, problem.y.extent(1));
  for (int i = 0; i < 4; ++i) {
    for (int c = 0; c < count; ++c) std::tie(constant(c, 0), linear(c, 0)) = std::pair(1e6 * (i + 1), 1e6);
    check(-static_cast<int>(problem.cells.advance(0, step, problem.y, problem.pressure, {constant, linear}).failed));
  }
}

int heating(double t, N_Vector /*y*/, N_Vector f, void* /*data*/) {
  N_VConst(0, f);
  for (int c = 0; c < count; ++c) NV_Ith_S(f, c * (NV_LENGTH_S(f) / count)) = 1e6 * (1 + t / step);
  return 0;
}

/// Adaptive steps begin with one over the whole span.
void heat_by_mristep(Problem& problem, bool adapts) {
  const auto context = support::make_context();
  const support::Owned<N_Vector> y(
      N_VMake_Serial(static_cast<sunindextype>(problem.y.size()), problem.y.data(), context.get()), N_VDestroy);
  const hemiola::MriStepInner<Host> inner(context.get(), problem.cells, problem.pressure, problem.y.extent(1), 1);
  const support::Owned<void*> outer(MRIStepCreate(heating, nullptr, 0, y.get(), inner.stepper(), context.get()),
                                    [](void* memory) { MRIStepFree(&memory); });
  const support::Owned<MRIStepCoupling> table(MRIStepCoupling_LoadTable(ARKODE_MRI_GARK_ERK33a), MRIStepCoupling_Free);
  check(MRIStepSetCoupling(outer.get(), table.get()));
  if (adapts) {
#if SUNDIALS_VERSION_MAJOR * 100 + SUNDIALS_VERSION_MINOR >= 702
    check(ARKodeSStolerances(outer.get(), 1e-7, 1e-12));
    check(ARKodeSetInitStep(outer.get(), 4 * step));
    check(ARKodeSetMaxNumSteps(outer.get(), -1));
#else
    throw std::runtime_error("this MRIStep has no adaptive steps");
#endif
  } else {
    check(MRIStepSetFixedStep(outer.get(), step / 16));
  }
  check(MRIStepSetStopTime(outer.get(), 4 * step));
  double t = 0;
  if (MRIStepEvolve(outer.get(), 4 * step, y.get(), &t, ARK_NORMAL) < 0) throw std::runtime_error(inner.message());
}

int run(const std::string& interface, const char* mechanism) {
  double temperatures[count] = {};
  if (interface == "c") {
    if (const int status = heat_cells_in_c(mechanism, temperatures); status != 0) return status;
  } else {
    const bool retries = interface == "retrying-mristep";
    Problem problem(mechanism, retries ? 100 : hemiola::Options().max_steps);
    if (interface == "failing-mristep") problem.pressure(3, 0) = NAN;
    interface == "c++" ? heat_directly(problem) : heat_by_mristep(problem, retries);
    for (int c = 0; c < count; ++c) temperatures[c] = problem.y(c, 0);
  }
  for (const double T : temperatures) std::printf("%.16e\n", T);
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  try {
    return argc == 3 ? run(argv[1], argv[2]) : 2;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
