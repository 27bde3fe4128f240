// A stiff Brusselator that is carried and spread along a ring. Each part gets the treatment that suits it:
//
//   reactions   fast           in each cell, with the cell's own steps
//   advection   slow           explicit, on the host
//   diffusion   slow_implicit  on the host, by sparse LU
//
// The equations are those of Chinomona and Reynolds, SIAM J. Sci. Comput. 43 (2021) A3082, here with periodic ends.

#include <hemiola/hemiola.hpp>

#include <cstdio>

namespace {

using hemiola::In, hemiola::Out;

struct Reactions {
  static constexpr int states = 3;
  static constexpr int parameters = 0;

  template <class Real>
  KOKKOS_FUNCTION void fast(Real /*t*/, In<Real> y, In<Real> /*p*/, Out<Real> dydt) const {
    const Real u = y[0], v = y[1], w = y[2];
    dydt[0] = 0.6 - (w + 1) * u + u * u * v;
    dydt[1] = w * u - u * u * v;
    dydt[2] = (2 - w) / 1e-2 - w * u;
  }
};

constexpr int cells = 200;
constexpr int size = cells * Reactions::states;
constexpr double dx = 1.0 / cells;

/// The same state in the neighbouring cells.
int left(int i) { return (i + size - Reactions::states) % size; }
int right(int i) { return (i + Reactions::states) % size; }

int run() {
  hemiola::System system(Kokkos::DefaultExecutionSpace(), size);
  system.set_fast_in_cells(Reactions());
  system.set_slow(hemiola::on_host, [](double /*t*/, auto y, auto dydt) {
    for (int i = 0; i < size; ++i) dydt(i) = 1e-3 * (y(right(i)) - y(left(i))) / (2 * dx);
  });
  auto& diffusion = system.set_slow_implicit(hemiola::on_host, [](double /*t*/, auto y, auto dydt) {
    for (int i = 0; i < size; ++i) dydt(i) = 1e-2 * (y(left(i)) - 2 * y(i) + y(right(i))) / (dx * dx);
  });
  for (int i = 0; i < size; ++i) diffusion.pattern.add_row({left(i), i, right(i)});

  const Kokkos::View<double*> y("y", size);
  const auto on_host = Kokkos::create_mirror_view(y);
  const double rest[] = {0.6, 2 / 0.6, 2};
  for (int c = 0; c < cells; ++c) {
    for (int k = 0; k < 3; ++k) on_host(3 * c + k) = rest[k] + 0.1 * std::sin(2 * std::acos(-1.0) * c * dx);
  }
  Kokkos::deep_copy(y, on_host);

  hemiola::Options options;
  options.method = "imex-mri-gark3b";
  const hemiola::Report report = hemiola::Integrator(system, options).advance(0, 3, y);
  Kokkos::deep_copy(on_host, y);
  std::printf("%s after %ld slow steps and %ld steps of cells\nat x = 1/4: %.6f %.6f %.6f\n", name(report.status),
              static_cast<long>(report.counters.steps), static_cast<long>(report.counters.inner_steps),
              on_host(size / 4), on_host(size / 4 + 1), on_host(size / 4 + 2));
  return is_failure(report.status) ? 1 : 0;
}

}  // namespace

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  try {
    return run();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
