#include "equal_error.hpp"
#include "process.hpp"

namespace bench {
namespace {

constexpr const char* settings = "ERK33a around BS3, H = 6, m = 30, 2 threads";

Trial run(const char* side) {
  const std::vector<double> printed =
      Process({"env", "OMP_NUM_THREADS=2", "OMP_PROC_BIND=true", gray_scott_path, side}).json();
  return {printed.front(), {printed.begin() + 1, printed.end()}};
}

/// Both sides take the same steps, so their results must agree.
Comparison beside_mristep() {
  const double difference = Reference{run("mristep").finals, 1}.error_of(run("hemiola"));
  if (difference > 1e-12) throw std::runtime_error("the two sides disagree on large-fast");
  return {{settings, [] { return run("hemiola").seconds; }},
          {settings, [] { return run("mristep").seconds; }},
          {{"largest_difference", difference}}};
}

Comparison beside_triad() {
  return {{settings, [] { return run("hemiola").seconds; }}, {"2 threads", [] { return run("triad").seconds; }}, {}};
}

}  // namespace

std::vector<Benchmark> large_fast_benchmarks() {
  return {{"large-fast", "MRIStep with OpenMP vectors", 2.5, beside_mristep},
          {"large-fast", "a STREAM triad over the bytes that must move", 0.7, beside_triad}};
}

}  // namespace bench
