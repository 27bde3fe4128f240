#include <hemiola/integrate.hpp>

#include "support/heated_rod.hpp"
#include "support/kpr.hpp"

#include <gtest/gtest.h>

namespace {

using Space = Kokkos::DefaultExecutionSpace;
using support::HeatedRod;
using support::Kpr;

constexpr int cells = 5;

using Solver = hemiola::Solver<Space>;

template <class Model>
Solver solver_for(const Model& model, const char* method) {
  hemiola::Options options;
  options.method = method;
  options.rtol = 1e-8;
  return {Space(), model, options};
}

/// A user's own kernel. Each cell's frequency is 20 + its number, and a failure shows as 0.
Kokkos::View<double* [2]> advance_small(const Solver& solver) {
  Kokkos::View<double* [2]> result("result", cells);
  Kokkos::parallel_for(
      "small", cells, KOKKOS_LAMBDA(int cell) {
        double y[] = {2, sqrt(3.0)};
        const double w[] = {20.0 + cell};
        const bool ok = hemiola::integrate(solver, Kpr(), 0, 1, y, w).status == hemiola::Status::ok;
        for (int i = 0; i < 2; ++i) result(cell, i) = ok ? y[i] : 0;
      });
  return result;
}

/// Works in place on the rows of a View, whatever its layout.
void advance_large(const Solver& solver, const HeatedRod& rod, const Kokkos::View<double**>& field) {
  const hemiola::Workspace<Space> workspace(Space(), solver, rod, cells);
  Kokkos::parallel_for(
      "large", cells, KOKKOS_LAMBDA(int cell) {
        const double conductance[] = {10.0 * cell};
        const auto y = Kokkos::subview(field, cell, Kokkos::ALL());
        if (hemiola::integrate(solver, rod, 0, 1, y, conductance, workspace[cell]).t != 1) y(0) = 0;
      });
  Kokkos::fence();
}

TEST(Integrate, ASmallModelNeedsNoWorkspace) {
  for (const char* method : {"tsit5", "rodas4", "mri-gark-erk33a", "mri-gark-esdirk34a"}) {
    const auto y = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), advance_small(solver_for(Kpr(), method)));
    for (int cell = 0; cell < cells; ++cell) {
      for (int i = 0; i < 2; ++i) EXPECT_NEAR(y(cell, i), Kpr::exact(1, 20 + cell)[i], 1e-6) << method;
    }
  }
}

TEST(Integrate, ALargeModelWorksInItsSlot) {
  const HeatedRod rod{10};
  for (const char* method : {"tsit5", "rodas4", "mri-gark-erk33a", "mri-gark-esdirk34a"}) {
    const Kokkos::View<double**> field("field", cells, rod.states);
    const auto host = Kokkos::create_mirror(field);
    for (int cell = 0; cell < cells; ++cell) {
      for (int i = 0; i < rod.states; ++i) host(cell, i) = rod.exact(i, 0, 0);
    }
    Kokkos::deep_copy(field, host);
    advance_large(solver_for(rod, method), rod, field);
    Kokkos::deep_copy(host, field);
    for (int cell = 0; cell < cells; ++cell) {
      for (int i = 0; i < rod.states; ++i) EXPECT_NEAR(host(cell, i), rod.exact(i, 1, 10.0 * cell), 1e-6) << method;
    }
  }
}

}  // namespace
