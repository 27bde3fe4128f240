#include "bundle/steps.hpp"

#include "bundle/comparison.hpp"
#include "bundle/contests.hpp"
#include "bundle/run.hpp"
#include "gpu_backend.hpp"

#include <fmt/format.h>

#include <csignal>
#include <fstream>

namespace bundle {
namespace {

using namespace std::chrono_literals;

constexpr bool has_gpu = *gpu_backend != 0;

/// A bundle for CPUs compares its lanes with plain doubles.
std::string reference_for(const std::string& backend) { return backend == "openmp" ? "openmp-scalar" : "openmp"; }

struct Example {
  std::string name;
  std::string file;
  Words settings;
  double tolerance;  ///< Rounding can tip a controller to other steps, so this is some multiple of the case's rtol.
  std::string backend = own_backend();

  Run run(const Place& place) const { return {place.bundle / "examples" / (file + ".yaml"), settings}; }

  auto compiler() const {
    return [example = *this](const Place& place, const std::string& target) {
      example.run(place).compile(target, place, example.backend == own_backend() ? Words() : Words{"--teams"});
    };
  }
};

Step agrees_with_cpu(const Example& example) {
  const auto compare = [example](const Place& place) {
    const std::string reference = reference_for(example.backend);
    const Ran ours = example.run(place).on(example.backend, place);
    const Ran theirs = example.run(place).on(reference, place);
    const double difference = compare_results(ours.result, theirs.result, example.tolerance, 1e-6);
    return fmt::format("{:.3g} s on {} by a {}, {:.3g} s on {}; they differ by {:.1e}, and may by {:.0e}", ours.seconds,
                       example.backend, ours.kind_of_kernel(), theirs.seconds, reference, difference,
                       example.tolerance);
  };
  return {"example " + example.name, 90s, compare, example.compiler()};
}

/// For a step whose kernel the bundle is not to carry.
Step compiling_here(Step step) {
  step.compile = {};
  step.may_compile = true;
  return step;
}

Step precompiled(const Example& example) {
  Example changed = example;
  changed.name += ", precompiled";
  changed.settings.emplace_back("solver.native=off");
  return compiling_here(agrees_with_cpu(changed));
}

/// The example must not end by itself.
Step stops_at_a_signal(const Example& example) {
  return {"Ctrl-C in " + example.name, 30s,
          [example](const Place& place) {
            const auto log = place.folder / "run.log";
            Process process(example.run(place).command(example.backend, place), log);
            const auto checkpoint = place.folder / (example.backend + ".csv.checkpoint");
            while (!exists(checkpoint) && Clock::now() < place.deadline && !process.ends_by(Clock::now() + 50ms))
              continue;
            process.ends_by(Clock::now() + 1s);
            const auto signalled = Clock::now();
            process.signal(SIGINT);
            process.expect_exit(128 + SIGINT, std::min(signalled + 3s, place.deadline));
            const std::chrono::duration<double> delay = Clock::now() - signalled;
            std::ifstream file(log);
            const bool is_native =
                has_gpu &&
                std::string(std::istreambuf_iterator<char>(file), {}).find("precompiled") == std::string::npos;
            return fmt::format("stopped {} in {:.2f} s",
                               !has_gpu    ? "its kernel"
                               : is_native ? "a native kernel"
                                           : "a precompiled kernel",
                               delay.count());
          },
          example.compiler()};
}

Step benchmark(const std::string& backend) {
  return {"bench " + backend, 60s, [backend](const Place& place) {
            const auto record = place.folder / "bench.json";
            const char* seconds = has_gpu ? "1" : "0.1";
            Process(
                {place.bundle / "bin/hemiola", "bench", "--backend", backend, "--seconds", seconds, "--out", record},
                place.folder / "bench.log")
                .expect_exit(0, place.deadline);
            const nlohmann::json runs = json_in(record).at("runs");
            if (runs.empty()) throw std::runtime_error("it has timed nothing");
            const auto native =
                std::count_if(runs.begin(), runs.end(), [](const auto& run) { return run.value("native", false); });
            return fmt::format("{} timings, {} of them by native kernels, whose results agree with the serial ones",
                               runs.size(), native);
          }};
}

Step device_tests(const std::string& name, const std::string& filter) {
  return {"tests of " + name, 60s, [filter](const Place& place) {
            const auto record = place.folder / "tests.json";
            Process({place.bundle / "bin/hemiola_device_tests", "--gtest_filter=" + filter,
                     "--gtest_output=json:" + record.string()},
                    place.folder / "tests.log")
                .expect_exit(0, place.deadline);
            int passed = 0;
            int native = 0;
            const nlohmann::json outcome = json_in(record);
            for (const auto& suite : outcome.at("testsuites")) {
              for (const auto& test : suite.at("testsuite")) {
                if (test.at("result") != "COMPLETED") throw std::runtime_error(test.at("name").dump() + " did not run");
                ++passed;
                native += test.value("kernel", "") == "native" ? 1 : 0;
              }
            }
            if (passed == 0) throw std::runtime_error("no test has run");
            return fmt::format("{} passed, {} of them by native kernels", passed, native);
          }};
}

}  // namespace

std::string own_backend() { return has_gpu ? gpu_backend : "openmp"; }

std::vector<Step> all_steps() {
  const std::string teams = own_backend() + "-teams";
  const Words endless = {"time={end: 1e12}", "solver={method: tsit5, max-steps: 1e15}"};
  const Words endless_reactor = {"time={end: 1e3}", "solver={method: rodas4, max-step: 1e-8, max-steps: 1e15}"};
  std::vector<Step> steps = {
      agrees_with_cpu({"kpr", "kpr", {}, 1e-4}),
      agrees_with_cpu({"robertson", "robertson", {}, 1e-6}),
      agrees_with_cpu({"pendulum", "pendulum", {}, 1e-3}),
      agrees_with_cpu({"three-rates", "three-rates", {}, 1e-4}),
      agrees_with_cpu({"air-quality", "air-quality", {}, 1e-4}),
      agrees_with_cpu({"ignition", "ignition", {}, 1e-3}),
      agrees_with_cpu({"methane", "methane", has_gpu ? Words() : Words{"members.T.count=2"}, 1e-3}),
      agrees_with_cpu({"ignition in teams", "ignition", {"members.T.count=2"}, 1e-3, teams}),
      agrees_with_cpu({"kpr with slow stages on the host", "kpr", {"solver.slow-on=host"}, 1e-4}),
      agrees_with_cpu({"kpr in single precision", "kpr", {"solver={precision: single}"}, 1e-3}),
      agrees_with_cpu({"kpr with sensitivities", "kpr", {"sensitivities=[w, u]"}, 1e-4}),
      agrees_with_cpu({"kpr partitioned automatically", "kpr", {"solver={partition: auto}"}, 1e-3}),
      agrees_with_cpu({"robertson by BDF", "robertson", {"solver.method=bdf"}, 1e-5}),
      stops_at_a_signal({"threads", "kpr", endless, 0}),
      stops_at_a_signal({"teams", "ignition", endless_reactor, 0, teams}),
      benchmark(own_backend()),
      benchmark(teams),
      benchmark(reference_for(own_backend())),
      // A GPU takes a lone member a hundred times longer than a CPU does, so these are the tests of few steps.
      device_tests("methods in threads", "*ReproducesItsRecordedErrors/threads:*Newton.*/threads:*Output.*/threads"),
      device_tests("methods in teams", "*ReproducesItsRecordedErrors/teams:*Output.*/teams"),
      device_tests("cells", "*PlugIn*:CostOrder.*:CInterface.*:System*Cell*-*/lanes"),
      device_tests("systems",
                   "SystemTraffic.*:SystemPreconditioner.*:SystemImplicit.Every*:SystemOrder.EveryInfinitesimal*"),
      device_tests("slow stages on the host", "SlowOnHost.*"),
      device_tests("single precision", "*SinglePrecision.*/threads"),
      device_tests("a user's own kernels", "Integrate.*:Sensitivities.*"),
      device_tests("large models", "*LargeModel.*/teams"),
      device_tests("failures and events", "*/Failure.*:*/Events.*-*/lanes:*BlowUp*:*Replayed*:*AreLocated*"),
  };
  if (!has_gpu) return steps;

  Step cells = device_tests("cells of a gas", "NativeCells.*");
  cells.compile = [](const Place& place, const std::string& target) {
    Example{"", "ignition", {"solver={method: rodas4}"}, 0}.run(place).compile(target, place, {"--cells"});
  };
  steps.insert(steps.end(),
               {cells, precompiled({"kpr", "kpr", {}, 1e-4}), precompiled({"ignition", "ignition", {}, 1e-3}),
                compiling_here(agrees_with_cpu({"kpr, compiled here", "kpr", {"solver={method: dp5}"}, 1e-3}))});
  for (Step& step : contests(false)) steps.push_back(std::move(step));
  return steps;
}

}  // namespace bundle
