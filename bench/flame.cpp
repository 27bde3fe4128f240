#include "flame_problem.hpp"
#include "paths.hpp"
#include "support/traffic.hpp"

#include <fmt/format.h>

namespace bench {
namespace {

using Host = Kokkos::DefaultHostExecutionSpace;
using Run = std::function<Trial(const FlameSettings&)>;

constexpr int cells = 250;
constexpr double length = 2e-3;
constexpr double wanted_error = 1e-4;

Trial run(Flame& flame, std::vector<double> y, double duration, const hemiola::Options& options) {
  hemiola::Integrator integrator(flame.system(Host()), options);
  hemiola::Report report;
  const double seconds =
      seconds_for([&] { report = integrator.advance(0, duration, Kokkos::View<double*, Host>(y.data(), y.size())); });
  if (is_failure(report.status)) y.front() = NAN;
  return {seconds, y, integrator.lane_use()};
}

hemiola::Options options_for(const std::string& method, const std::string& inner, double rtol, double atol) {
  hemiola::Options options;
  options.method = method;
  options.inner = inner;
  options.rtol = rtol;
  options.atol = atol;
  return options;
}

/// Measures errors against each field's largest value, or against `least` if that is more.
Reference by_fields(const std::vector<double>& finals, std::size_t states, double least = 0) {
  std::vector<double> sizes(states, least);
  for (std::size_t i = 0; i < finals.size(); ++i) sizes[i % states] = std::max(sizes[i % states], std::abs(finals[i]));
  return {finals, 0, sizes};
}

struct Study {
  FlameProblem problem{Flame(hemiola::Gas(hydrogen_mechanism), hydrogen_air_conduction(), cells, length), {}};
  Reference reference;
  Side ours;
  double lane_use = 0;

  Study() {
    const hemiola::Options tight = options_for("mri-gark-erk45a", "rodas5p", 1e-9, 1e-14);
    problem.start = run(problem.flame, problem.flame.initial(), 2e-4, tight).finals;
    reference =
        by_fields(run(problem.flame, problem.start, FlameProblem::duration, tight).finals, problem.flame.states());
    const Choice choice = best_of({"mri-gark-erk33a", "mri-gark-erk45a"});
    ours = choice.side;
    lane_use = choice.trial().lane_use;
  }

  /// For each inner tolerance, the open tolerance sets the slow step: 1e-1 stands for 1 us, and 1e-3 for 0.1 us.
  void add_candidates(std::vector<Candidate>& candidates, const std::string& name, const Run& solve) const {
    for (const double rtol : {1e-5, 1e-4, 1e-3}) {
      const auto at = [solve, rtol](double knob) {
        const double step = 1e-6 * std::sqrt(10 * knob);
        return solve({static_cast<int>(std::ceil(FlameProblem::duration / step)), rtol, 1e-5 * rtol});
      };
      candidates.push_back({fmt::format("{}, inner rtol {:.0e}", name, rtol), at, &reference, "H^2 / 10 us^2"});
    }
  }

  Choice best_of(const std::vector<std::string>& methods) {
    std::vector<Candidate> candidates;
    for (const std::string& method : methods) {
      for (const char* inner : {"rodas3", "ros3", "rodas4"}) {
        add_candidates(candidates, method + " around " + inner, [this, method, inner](const FlameSettings& settings) {
          hemiola::Options options = options_for(method, inner, settings.rtol, settings.atol);
          options.step = FlameProblem::duration / settings.steps;
          return run(problem.flame, problem.start, FlameProblem::duration, options);
        });
      }
    }
    return fastest_at_error(candidates, wanted_error, 1e-2);
  }
};

Study& study() {
  static Study shared;
  return shared;
}

Comparison beside_strang() {
  return {study().ours, study().best_of({"strang"}).side, {{"lane_use", study().lane_use}}};
}

Comparison beside_stacked_mristep() {
  std::vector<Candidate> candidates;
  for (const int order : {3, 4}) {
    study().add_candidates(
        candidates, fmt::format("ERK33a around a DIRK of order {}", order),
        [order](const FlameSettings& settings) { return run_stacked_mristep(study().problem, settings, order); });
  }
  return {study().ours, fastest_at_error(candidates, wanted_error, 1e-2).side, {}};
}

constexpr int fewer_cells = 100000;

/// Two slow steps of a flame whose cells have their usual width. Its states are given at the centres of `fewer_cells`.
Trial run_stretched(int count, hemiola::Options options) {
  constexpr double duration = 1e-6;
  Flame flame(hemiola::Gas(hydrogen_mechanism), hydrogen_air_conduction(), count, length * count / cells);
  options.step = duration / 2;
  const Trial whole = run(flame, flame.initial(), duration, options);
  if (!std::all_of(whole.finals.begin(), whole.finals.end(), [](double y) { return std::isfinite(y); })) {
    throw std::runtime_error(fmt::format("the flame of {} cells has failed", count));
  }

  const int n = flame.states();
  const int group = count / fewer_cells;
  Trial centres{whole.seconds, {}};
  for (int first = 0; first < count; first += group) {
    for (int i = 0; i < n; ++i) {
      const auto in = [&](int cell) { return whole.finals[(first + cell) * n + i]; };
      centres.finals.push_back((in((group - 1) / 2) + in(group / 2)) / 2);
    }
  }
  return centres;
}

/// The peer's time is that of a tenth as many cells, ten times. Both fronts are too wide to diffuse
/// noticeably in that time, so one reference serves both.
Comparison million_cells_beside_fewer() {
  const Trial tight = run_stretched(fewer_cells, options_for("mri-gark-erk45a", "rodas5p", 1e-7, 1e-13));
  const Reference reference = by_fields(tight.finals, tight.finals.size() / fewer_cells, 1e-6);
  const auto seconds_with = [reference](int count) {
    const Trial trial = run_stretched(count, options_for("mri-gark-erk33a", "rodas4", 1e-4, 1e-9));
    if (const double error = reference.error_of(trial); error > 1e-3) {
      throw std::runtime_error(fmt::format("the flame of {} cells has an error of {:.1e}", count, error));
    }
    return trial.seconds;
  };
  const auto bytes_with = [&](int count) {
    return static_cast<double>(support::Traffic::of([&] { seconds_with(count); }).allocated_bytes);
  };
  return {{"1000000 cells", [=] { return seconds_with(1000000); }},
          {"100000 cells", [=] { return 10 * seconds_with(fewer_cells); }},
          {{"bytes", bytes_with(1000000)}, {"peer_bytes", bytes_with(fewer_cells)}}};
}

}  // namespace

std::vector<Benchmark> flame_benchmarks() {
  return {{"flame", "Strang splitting with the same chemistry solver", 5, beside_strang, "Hydrogen flame"},
          {"flame", "MRIStep with all cells stacked", 3.0 * lanes(), beside_stacked_mristep, "Hydrogen flame"},
          {"many-cells", "ten times a tenth as many cells", 0.91, million_cells_beside_fewer}};
}

}  // namespace bench
