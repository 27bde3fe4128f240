// Usage: gray_scott hemiola|mristep|triad
// One side of `large-fast`, in a process of its own since it takes two threads. It prints a list of its time and some
// of its results.

#include <hemiola/system.hpp>

#include "comparison.hpp"
#include "support/mristep.hpp"

#include <nvector/nvector_openmp.h>

#include <cstdio>

namespace {

using Host = Kokkos::DefaultHostExecutionSpace;

constexpr int nx = 2048;
constexpr int ny = 1024;
constexpr int cells = nx * ny;
constexpr double H = 6;
constexpr int ratio = 30;
constexpr int steps = 3;

// Both sides call these. The field u comes first and then v, in units of the grid's spacing.
void diffuse(const double* y, double* f) {
  Kokkos::parallel_for(Kokkos::RangePolicy<Host>(0, 2 * ny), [=](int line) {
    const int first = line / ny * cells;
    const double rate = line < ny ? 1.0 : 0.5;
    const double* here = y + line * nx;
    const double* below = y + first + (line + ny - 1) % ny * nx;
    const double* above = y + first + (line + 1) % ny * nx;
    double* out = f + line * nx;
    const auto at = [=](int i, int left, int right) {
      return rate * (here[left] + here[right] + below[i] + above[i] - 4 * here[i]);
    };
    out[0] = at(0, nx - 1, 1);
    for (int i = 1; i < nx - 1; ++i) out[i] = at(i, i - 1, i + 1);
    out[nx - 1] = at(nx - 1, nx - 2, 0);
  });
}

void react(const double* y, double* f) {
  Kokkos::parallel_for(Kokkos::RangePolicy<Host>(0, cells), [=](int i) {
    const double converted = y[i] * y[cells + i] * y[cells + i];
    f[i] = 0.04 * (1 - y[i]) - converted;
    f[cells + i] = converted - 0.1 * y[cells + i];
  });
}

double by_hemiola(const Kokkos::View<double*, Host>& y) {
  hemiola::System system(Host(), 2 * cells);
  system.set_fast([](double /*t*/, const auto& state, const auto& f) { diffuse(state.data(), f.data()); });
  system.set_slow([](double /*t*/, const auto& state, const auto& f) { react(state.data(), f.data()); });
  hemiola::Options options;
  options.method = "mri-gark-erk33a";
  options.inner = "bs3";
  options.step = H;
  options.ratio = ratio;
  hemiola::Integrator integrator(system, options);
  return bench::seconds_for([&] { support::check(is_failure(integrator.advance(0, steps * H, y).status) ? -1 : 0); });
}

template <void (*Term)(const double*, double*)>
int for_sundials(double /*t*/, N_Vector y, N_Vector f, void* /*data*/) {
  Term(NV_DATA_OMP(y), NV_DATA_OMP(f));
  return 0;
}

/// A first step, which is then undone, lets it allocate and touch its memory before the clock starts.
double by_mristep(const Kokkos::View<double*, Host>& y) {
  const auto context = support::make_context();
  const support::Owned<N_Vector> state(N_VMake_OpenMP(2 * cells, y.data(), Host().concurrency(), context.get()),
                                       N_VDestroy);
  support::check(N_VEnableFusedOps_OpenMP(state.get(), SUNTRUE));
  const support::Owned<N_Vector> spare(N_VClone(state.get()), N_VDestroy);
  const auto inner = support::make_fixed_bs3(for_sundials<diffuse>, nullptr, state.get(), H / ratio);
  const support::MriStep outer(for_sundials<react>, nullptr, state.get(), inner.get(), H);
  support::check(outer.evolve(H, spare.get()));
  support::check(ARKStepReset(inner.get(), 0, state.get()));
  outer.reset(state.get());
  return bench::seconds_for([&] { support::check(outer.evolve(steps * H, state.get())); });
}

/// How long a STREAM triad takes to move as many bytes as the steps must, where each kernel reads and writes each of
/// its vectors once.
double by_triad() {
  // An inner step takes three slopes (6) and three sums (4, 4 and 6), which in one fast solve of three also read a
  // second power of the forcing (3 / 3). A slow step takes three slopes (6), and sums up four powers (12).
  constexpr double passes = steps * (ratio * (6 + 14 + 1) + 18);
  constexpr int length = 4 * 2 * cells;
  constexpr int triads = 20;
  const Kokkos::View<double*, Host> a("a", length);
  const Kokkos::View<double*, Host> b("b", length);
  const Kokkos::View<double*, Host> c("c", length);
  const auto triad = [=](int i) { a(i) = b(i) + 3 * c(i); };
  const double seconds = bench::seconds_for([&] {
    for (int k = 0; k < triads; ++k) Kokkos::parallel_for(Kokkos::RangePolicy<Host>(0, length), triad);
  });
  return seconds * passes / (3 * 4 * triads);
}

void run(const std::string& side) {
  const Kokkos::View<double*, Host> y("y", 2 * cells);
  for (int j = 0; j < ny; ++j) {
    for (int i = 0; i < nx; ++i) {
      const double turn = 2 * std::acos(-1.0);
      const double spot = std::pow(std::sin(turn * i / 128) * std::sin(turn * j / 128), 8);
      y(j * nx + i) = 1 - 0.5 * spot;
      y(cells + j * nx + i) = 0.25 * spot;
    }
  }
  std::printf("[%.17g", side == "mristep" ? by_mristep(y) : side == "triad" ? by_triad() : by_hemiola(y));
  for (int i = 0; i < 2 * cells; i += 4099) std::printf(", %.17g", y(i));
  std::printf("]\n");
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const Kokkos::ScopeGuard kokkos(argc, argv);
    run(argc > 1 ? argv[1] : "hemiola");
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
