#include "output/totals.hpp"
#include "process.hpp"
#include "reactor_peers.hpp"
#include "readers/case/case_file.hpp"

#include <fmt/format.h>

namespace bench {

using namespace hemiola::detail;

Reactors::Reactors(const std::string& case_file)
    : definition(read_case(case_file)),
      model(dynamic_cast<const ReactorModel&>(*definition.model)),
      ensemble(model.traits(), definition.members.size(), 0, definition.end) {
  for (std::int64_t m = 0; m < ensemble.size(); ++m) members.push_back(model.settings_of(definition.members.values(m)));
  shuffle(members);
  for (std::int64_t m = 0; m < ensemble.size(); ++m) set_reactor(ensemble, m, model.mechanism(), members[m]);
}

namespace {

constexpr double error = 1e-4;
constexpr double mass_fraction_floor = 1e-6;

/// Every solver may choose among these values of atol / rtol.
constexpr double atol_shares[] = {1e-8, 1e-6, 1e-10, 1e-4};

template <class Run>
void add_candidates(std::vector<Candidate>& candidates, const std::string& name, const Reference& reference, Run run) {
  for (const double share : atol_shares) {
    candidates.push_back({fmt::format("{}, atol {:.0e} rtol", name, share),
                          [run, share](double rtol) { return run(rtol, share * rtol); }, &reference});
  }
}

hemiola::Result solve(const Reactors& reactors, hemiola::Options options) {
  options.events = reactors.definition.solver.options.events;
  return reactors.model.solve({backends().front(), reactors.ensemble, make_plan(options, reactors.model.traits())});
}

/// Hemiola's fastest settings among the methods given.
struct Best {
  Side side;
  hemiola::Options options;

  Best(const Reactors& reactors, const Reference& reference, const std::vector<hemiola::Options>& methods) {
    std::vector<Candidate> candidates;
    for (const hemiola::Options& method : methods) {
      const std::string name = method.method + (method.inner.empty() ? "" : " around " + method.inner);
      add_candidates(candidates, name, reference, [&reactors, method](double rtol, double atol) {
        hemiola::Options tried = method;
        tried.rtol = rtol;
        tried.atol = atol;
        return trial_of(solve(reactors, tried));
      });
    }
    const Choice choice = fastest_at_error(candidates, error);
    side = choice.side;
    options = methods[choice.candidate / std::size(atol_shares)];
    options.rtol = choice.rtol;
    options.atol = choice.rtol * atol_shares[choice.candidate % std::size(atol_shares)];
  }
};

hemiola::Options method(const char* name, const char* inner = "") {
  hemiola::Options options;
  options.method = name;
  options.inner = inner;
  return options;
}

std::vector<hemiola::Options> single_rate_methods() {
  return {method("bdf"), method("rodas4"), method("rodas5p"), method("rodas4p")};
}

/// A problem with what its comparisons share.
struct Workload {
  Reactors reactors;
  Reference reference;
  Best hemiola;

  Workload(const std::string& case_file, const std::vector<hemiola::Options>& methods)
      : reactors(case_file),
        reference{run_cantera(reactors, "dense", 1e-11, 1e-19).finals, mass_fraction_floor},
        hemiola(reactors, reference, methods) {}

  Comparison beside(const Side& peer) const {
    Totals totals;
    totals.add(solve(reactors, hemiola.options));
    return {hemiola.side, peer, {{"lane_use", totals.lane_use()}}};
  }

  Comparison beside_cantera(const std::vector<std::string>& variants) const {
    std::vector<Candidate> candidates;
    for (const std::string& variant : variants) {
      add_candidates(candidates, variant, reference,
                     [this, variant](double rtol, double atol) { return run_cantera(reactors, variant, rtol, atol); });
    }
    return beside(fastest_at_error(candidates, error).side);
  }
};

const Workload& methane() {
  static const Workload workload(methane_case, single_rate_methods());
  return workload;
}

const Workload& hydrogen() {
  static const Workload workload(hydrogen_case,
                                 {method("mri-gark-erk33a", "rodas5p"), method("mri-gark-erk33a", "rodas4"),
                                  method("mri-gark-erk45a", "rodas4"), method("mri-gark-erk33a", "bdf")});
  return workload;
}

Comparison methane_beside_cvode() {
  std::vector<Candidate> candidates;
  add_candidates(candidates, "BDF", methane().reference,
                 [](double rtol, double atol) { return run_cvode(methane().reactors, rtol, atol); });
  return methane().beside(fastest_at_error(candidates, error).side);
}

Comparison methane_beside_cantera() { return methane().beside_cantera({"dense", "sparse"}); }

Comparison hydrogen_beside_cantera() { return hydrogen().beside_cantera({"dense"}); }

Comparison hydrogen_beside_single_rate() {
  return hydrogen().beside(Best(hydrogen().reactors, hydrogen().reference, single_rate_methods()).side);
}

/// The program on `threads` threads, with the methane reactors from `first` to `last`.
std::vector<std::string> command_for(std::size_t first, std::size_t last, int threads) {
  std::string table = "T\n";
  for (std::size_t m = first; m < last; ++m) table += fmt::format("{}\n", methane().reactors.members[m].gas.T);
  const std::string file = write_scratch_file(fmt::format("members-{}-{}.csv", first, last), table);
  const hemiola::Options& options = methane().hemiola.options;
  const std::string solver =
      fmt::format("{{method: {}, rtol: {}, atol: {}}}", options.method, options.rtol, options.atol);
  return {program_path,
          "run",
          methane_case,
          "--set=members=" + file,
          "--set=solver=" + solver,
          "--set=reactor.mechanism=" + methane().reactors.model.mechanism().files[0],
          "--threads=" + std::to_string(threads),
          "--out=/dev/null",
          "--stats=/dev/stdout"};
}

Comparison threads_beside_processes() {
  const std::size_t size = methane().reactors.members.size();
  const auto seconds_of = [](Process& process) { return process.json().at("seconds").get<double>(); };
  const auto threaded = [=, whole = command_for(0, size, 2)] {
    Process process(whole);
    return seconds_of(process);
  };
  const auto separate = [=, first = command_for(0, size / 2, 1), second = command_for(size / 2, size, 1)] {
    Process one(first);
    Process other(second);
    // Their mean time, as if the work had been split perfectly.
    return (seconds_of(one) + seconds_of(other)) / 2;
  };
  return {{"2 threads", threaded}, {"half the members each, at the same time", separate}, {}};
}

}  // namespace

std::vector<Benchmark> reactor_benchmarks() {
  return {{"ignition", "CVODE on Hemiola's scalar rates and Jacobian", 0.5 * lanes(), methane_beside_cvode},
          {"ignition", "Cantera", 1.0 * lanes(), methane_beside_cantera},
          {"reactors", "Cantera with the same heat loss", 0.5 * lanes(), hydrogen_beside_cantera},
          {"reactors", "Hemiola's best single-rate method", 0, hydrogen_beside_single_rate},
          {"threads", "two one-thread processes", 0.9, threads_beside_processes}};
}

}  // namespace bench
