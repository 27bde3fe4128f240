#include "bench/workload.hpp"
#include "hydrogen.hpp"
#include "readers/case/case_file.hpp"
#include "support/temporary_folder.hpp"

namespace hemiola::detail {
namespace {

constexpr const char* kpr_case = R"(
model:
  parameters: {w: 20}
  states: {u: 2, v: sqrt(3)}
  let:
    p: (u^2 - 3 - cos(w*t)) / (2*u)
    q: (v^2 - 2 - cos(t)) / (2*v)
  fast: {u: -10*p - 8.1*q - w*sin(w*t)/(2*u)}
  slow: {v: 0.9*p - q - sin(t)/(2*v)}
time: {end: 0.25}
members: {w: {from: 20, to: 40, count: 100}}
solver: {method: mri-gark-erk33a, inner: bs3, step: 0.03125, ratio: 24}
)";

constexpr const char* hydrogen_case = R"(
reactor: {mechanism: hydrogen.yaml, P: 1 atm, X: {H2: 2, O2: 1, N2: 3.76}}
time: {end: 1 ms}
members: {T: {from: 1100, to: 1600, count: 100}}
solver: {method: rodas4, rtol: 1e-6, atol: 1e-13}
)";

auto runner_of(const std::string& file, const std::vector<std::string>& overrides = {}) {
  return [definition = std::make_shared<Case>(read_case(file, overrides))](const Backend& backend, std::int64_t size) {
    // Neighbours differ, as they would in a real ensemble.
    constexpr int shuffle = 37;
    std::vector<std::int64_t> members(size);
    for (std::int64_t m = 0; m < size; ++m) members[m] = m * shuffle % workload_period;
    NativeChoice choice;
    const Result result =
        launch(*make_kernel(*definition->model, definition->plan(), backend, &choice), definition->ensemble(members));

    WorkloadResult outcome{result.seconds(), {}, choice.is_native};
    const int states = definition->model->traits.states;
    for (std::int64_t m = 0; m < size; ++m) {
      for (int i = 0; i < states; ++i) outcome.finals.push_back(result.final(m, i));
    }
    return outcome;
  };
}

}  // namespace

std::vector<Workload> ensemble_workloads() {
  using Kind = Backend::Kind;
  const TemporaryFolder folder;
  folder.write("hydrogen.yaml", hydrogen_mechanism_text);
  const std::string kpr = folder.write("kpr.yaml", kpr_case);
  return {{"equations", {Kind::serial_lanes, Kind::host_lanes, Kind::host_scalar, Kind::device}, 1e-10, runner_of(kpr)},
          {"slow-on-host",
           {Kind::serial_lanes, Kind::host_lanes, Kind::device},
           1e-10,
           runner_of(kpr, {"solver.slow-on=host"})},
          {"reactors",
           {Kind::serial_lanes, Kind::host_lanes, Kind::host_scalar, Kind::teams, Kind::device},
           1e-5,
           runner_of(folder.write("reactors.yaml", hydrogen_case))}};
}

}  // namespace hemiola::detail
