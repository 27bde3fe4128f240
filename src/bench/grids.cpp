// The workloads on a grid: a Brusselator with diffusion, on a ring of points that hold u and v.

#include <hemiola/system.hpp>

#include "backends/spaces.hpp"
#include "bench/workload.hpp"

#include <chrono>

namespace hemiola::detail {
namespace grid {

struct Reaction {
  static constexpr int states = 2;
  static constexpr int parameters = 0;

  template <class Real>
  KOKKOS_FUNCTION void fast(Real /*t*/, In<Real> y, In<Real> /*p*/, Out<Real> dydt) const {
    const Real converted = y[0] * y[0] * y[1] - 3.0 * y[0];
    dydt[0] = 1.0 - y[0] + converted;
    dydt[1] = -converted;
  }
};

struct ReactionKernel {
  const double* y;
  double* dydt;

  KOKKOS_FUNCTION void operator()(int point) const {
    Reaction().fast(0.0, In<double>(y).from(2 * point), {}, Out<double>(dydt).from(2 * point));
  }
};

struct DiffusionKernel {
  const double* y;
  double* dydt;
  int size;
  double rate;

  KOKKOS_FUNCTION void operator()(int i) const {
    dydt[i] = rate * (y[i < 2 ? i - 2 + size : i - 2] - 2 * y[i] + y[i + 2 < size ? i + 2 : i + 2 - size]);
  }
};

/// In cells the reaction is the fast part. Otherwise a stronger diffusion is.
template <class Space>
WorkloadResult run_on(bool in_cells, int points) {
  using Range = Kokkos::RangePolicy<Space>;
  const int size = 2 * points;
  const auto diffusion = [size](double rate) {
    return [size, rate](double /*t*/, const auto& y, const auto& dydt) {
      Kokkos::parallel_for("hemiola::bench_diffusion", Range(0, size),
                           DiffusionKernel{y.data(), dydt.data(), size, rate});
    };
  };
  System<Space> system(started<Space>(), size);
  Options options;
  options.method = "mri-gark-erk33a";
  options.inner = "bs3";
  options.step = 0.1;
  if (in_cells) {
    system.set_fast_in_cells(Reaction());
    system.set_slow(diffusion(1));
  } else {
    options.ratio = 30;
    system.set_fast(diffusion(100));
    system.set_slow([points](double /*t*/, const auto& y, const auto& dydt) {
      Kokkos::parallel_for("hemiola::bench_reaction", Range(0, points), ReactionKernel{y.data(), dydt.data()});
    });
  }

  WorkloadResult result{0, {}};
  for (int point = 0; point < points; ++point) {
    const double wave = std::sin(2 * std::acos(-1.0) * static_cast<double>(point % workload_period) / workload_period);
    result.finals.insert(result.finals.end(), {2 + wave, 3});
  }
  Mirror<Space> mirror(Space(), true);
  const Kokkos::View<double*, typename Space::memory_space> y(mirror.output(result.finals), size);
  Integrator<Space> integrator(system, options);
  Kokkos::fence();
  const auto began = std::chrono::steady_clock::now();
  const Report report = integrator.advance(0, 1, y);
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  mirror.download();
  if (is_failure(report.status)) result.finals.front() = not_a_number;
  return result;
}

}  // namespace grid

std::vector<Workload> grid_workloads() {
  using Kind = Backend::Kind;
  const auto runner = [](bool in_cells) {
    return [in_cells](const Backend& backend, std::int64_t size) {
      const auto points = static_cast<int>(size);
      if (backend.kind == Kind::serial_lanes) return grid::run_on<SerialIfPresent>(in_cells, points);
      if (backend.kind == Kind::host_lanes) return grid::run_on<Kokkos::DefaultHostExecutionSpace>(in_cells, points);
      return grid::run_on<Kokkos::DefaultExecutionSpace>(in_cells, points);
    };
  };
  const std::vector<Kind> kinds = {Kind::serial_lanes, Kind::host_lanes, Kind::device};
  return {{"cells", kinds, 1e-5, runner(true)}, {"system", kinds, 1e-10, runner(false)}};
}

}  // namespace hemiola::detail
