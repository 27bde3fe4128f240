#include "process.hpp"
#include "reactor_peers.hpp"
#include "readers/case/case_file.hpp"
#include "tune/sample.hpp"

#include <fmt/format.h>

namespace bench {

using namespace hemiola::detail;

Reactors::Reactors(const std::string& case_file, const std::vector<std::string>& overrides, std::string phase)
    : definition(read_case(case_file, overrides)),
      model(std::get<ReactorModel>(definition.model->rhs)),
      ensemble(model.traits(), definition.members.size(), 0, definition.end),
      phase_name(std::move(phase)) {
  for (std::int64_t m = 0; m < ensemble.size(); ++m) members.push_back(model.settings_of(definition.members.values(m)));
  shuffle(members);
  for (std::int64_t m = 0; m < ensemble.size(); ++m) set_reactor(ensemble, m, model.mechanism(), members[m]);
}

namespace {

constexpr double usual_error = 1e-4;
constexpr double mass_fraction_floor = 1e-6;

/// Every solver may choose among these values of atol / rtol.
constexpr double atol_shares[] = {1e-8, 1e-6, 1e-10, 1e-4};

template <class Run>
void add_candidates(std::vector<Candidate>& candidates, const std::string& name, const Reference& reference,
                    const Run& run) {
  for (const double share : atol_shares) {
    candidates.push_back({fmt::format("{}, atol {:.0e} rtol", name, share),
                          [run, share](double rtol) { return run(rtol, share * rtol); }, &reference});
  }
}

Trial run_as_ensemble(const Reactors& reactors, hemiola::Options options) {
  options.events = reactors.definition.solver.options.events;
  const CompiledModel& model = *reactors.definition.model;
  return trial_of(launch(*make_kernel(model, make_plan(options, model.traits), backends().front()), reactors.ensemble));
}

/// An inner rtol keeps its ratio to the outer one.
hemiola::Options with_tolerances(const hemiola::Options& method, double rtol, double atol) {
  hemiola::Options options = with_rtol(method, rtol);
  options.atol = atol;
  return options;
}

/// Hemiola's fastest settings among the methods given.
struct Best {
  Choice choice;
  hemiola::Options options;

  Best(const Reactors& reactors, const Reference& reference, const std::vector<hemiola::Options>& methods, double error,
       const ReactorRun& run = run_as_ensemble) {
    std::vector<Candidate> candidates;
    for (const hemiola::Options& method : methods) {
      std::string name = method.method + (method.inner.empty() ? "" : " around " + method.inner);
      if (method.inner_rtol) name += fmt::format(", inner rtol {:.0f} rtol", *method.inner_rtol / method.rtol);
      add_candidates(candidates, name, reference, [&reactors, method, run](double rtol, double atol) {
        return run(reactors, with_tolerances(method, rtol, atol));
      });
    }
    choice = fastest_at_error(candidates, error);
    options = with_tolerances(methods[choice.candidate / std::size(atol_shares)], choice.rtol,
                              choice.rtol * atol_shares[choice.candidate % std::size(atol_shares)]);
  }
};

hemiola::Options method(const char* name, const char* inner = "", double inner_looseness = 1) {
  hemiola::Options options;
  options.method = name;
  options.inner = inner;
  if (inner_looseness != 1) options.inner_rtol = inner_looseness * options.rtol;
  return options;
}

/// Each search starts at the best tolerance so far, and that of `bdf` would take the others minutes.
std::vector<hemiola::Options> single_rate_methods() {
  return {method("rodas5p"), method("rodas4"), method("rodas4p"), method("bdf")};
}

/// A problem with what its comparisons share.
struct Study {
  std::shared_ptr<const Reactors> reactors;
  std::vector<std::string> variants;  ///< Of Cantera. The first gives the reference.
  double error;
  Reference reference;
  Best hemiola;

  Study(std::shared_ptr<const Reactors> problem, std::vector<std::string> ways,
        const std::vector<hemiola::Options>& methods, double wanted = usual_error)
      : reactors(std::move(problem)),
        variants(std::move(ways)),
        error(wanted),
        reference{run_cantera(*reactors, variants.front(), std::max(1e-7 * error, 1e-13), 1e-15 * error).finals,
                  mass_fraction_floor},
        hemiola(*reactors, reference, methods, error) {}

  Comparison beside(const Side& peer) const {
    return {hemiola.choice.side, peer, {{"lane_use", hemiola.choice.trial().lane_use}}};
  }

  Comparison beside_cantera() const {
    std::vector<Candidate> candidates;
    for (const std::string& variant : variants) {
      add_candidates(candidates, variant, reference,
                     [this, variant](double rtol, double atol) { return run_cantera(*reactors, variant, rtol, atol); });
    }
    return beside(fastest_at_error(candidates, error).side);
  }
};

const Study& methane() {
  static const Study study(std::make_shared<Reactors>(methane_case), {"dense", "sparse"}, single_rate_methods());
  return study;
}

Comparison precise_methane_beside_cantera() {
  static const Study study(std::make_shared<Reactors>(methane_case), {"dense"}, single_rate_methods(), 1e-7);
  return study.beside_cantera();
}

Comparison dodecane_beside_cantera() {
  static const Study study(std::make_shared<Reactors>(dodecane_case, std::vector<std::string>(), "nDodecane_IG"),
                           {"dense", "sparse"}, single_rate_methods());
  return study.beside_cantera();
}

/// As for the tests, the folder that HEMIOLA_DATA names may hold published mechanisms.
std::filesystem::path iso_octane_folder() {
  const char* const data = std::getenv("HEMIOLA_DATA");
  return data == nullptr ? "" : std::filesystem::absolute(data) / "chemkin/isooctane_llnl3";
}

Comparison iso_octane_beside_cantera() {
  const std::vector<std::string> files = {"reactor.mechanism=" + (iso_octane_folder() / "ic8_ver3_mech.txt").string(),
                                          "reactor.thermo=" + (iso_octane_folder() / "prf_v3_therm_dat.txt").string()};
  static const Study study(std::make_shared<Reactors>(iso_octane_case, files), {"sparse"},
                           {method("rodas5p"), method("bdf")});
  return study.beside_cantera();
}

const Study& hydrogen() {
  static const Study study(std::make_shared<Reactors>(hydrogen_case), {"dense"},
                           {method("mri-gark-erk33a", "rodas4", 30), method("mri-gark-erk33a", "rodas4", 10),
                            method("mri-gark-erk33a", "rodas5p", 10), method("mri-gark-erk33a", "rodas5p"),
                            method("mri-gark-erk45a", "rodas4", 30), method("mri-gark-erk33a", "bdf")});
  return study;
}

const Side& cvode_on_methane() {
  static const Side side = [] {
    std::vector<Candidate> candidates;
    add_candidates(candidates, "BDF", methane().reference,
                   [](double rtol, double atol) { return run_cvode(*methane().reactors, rtol, atol); });
    return fastest_at_error(candidates, usual_error).side;
  }();
  return side;
}

const Best& generated_methane() {
  static const Best best(*methane().reactors, methane().reference, single_rate_methods(), usual_error,
                         cells_on_generated_kernels());
  return best;
}

Comparison methane_beside_cvode() { return methane().beside(cvode_on_methane()); }

Comparison generated_beside_cvode() { return {generated_methane().choice.side, cvode_on_methane(), {}}; }

Comparison generated_beside_tables() {
  const Best& best = generated_methane();
  const auto on_tables = [&best] { return cells_on_tables()(*methane().reactors, best.options).seconds; };
  return {best.choice.side, {best.choice.side.settings, on_tables}, {}};
}

Comparison methane_beside_cantera() { return methane().beside_cantera(); }

Comparison hydrogen_beside_cantera() { return hydrogen().beside_cantera(); }

Comparison hydrogen_beside_single_rate() {
  return hydrogen().beside(
      Best(*hydrogen().reactors, hydrogen().reference, single_rate_methods(), usual_error).choice.side);
}

/// The program on `threads` threads, with the methane reactors from `first` to `last`.
std::vector<std::string> command_for(std::size_t first, std::size_t last, int threads) {
  std::string table = "T\n";
  for (std::size_t m = first; m < last; ++m) table += fmt::format("{}\n", methane().reactors->members[m].gas.T);
  const std::string file = write_scratch_file(fmt::format("members-{}-{}.csv", first, last), table);
  const hemiola::Options& options = methane().hemiola.options;
  const std::string solver =
      fmt::format("{{method: {}, rtol: {}, atol: {}}}", options.method, options.rtol, options.atol);
  return {program_path,
          "run",
          methane_case,
          "--set=members=" + file,
          "--set=solver=" + solver,
          "--set=reactor.mechanism=" + methane().reactors->model.mechanism().files[0],
          "--threads=" + std::to_string(threads),
          "--out=/dev/null",
          "--stats=/dev/stdout"};
}

Comparison threads_beside_processes() {
  const std::size_t size = methane().reactors->members.size();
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
  const std::string gri = "GRI-Mech 3.0";
  const std::string wall = "Hydrogen with a wall";
  std::vector<Benchmark> all = {
      {"ignition", "CVODE on Hemiola's scalar rates and Jacobian", 0.75 * lanes(), methane_beside_cvode, gri},
      {"ignition", "Cantera", 5.0 * lanes(), methane_beside_cantera, gri},
      {"ignition", "Cantera at an error of 1e-7", 2.5 * lanes(), precise_methane_beside_cantera},
      {"reactors", "Cantera with the same heat loss", 3.0 * lanes(), hydrogen_beside_cantera, wall},
      {"reactors", "Hemiola's best single-rate method", 0, hydrogen_beside_single_rate, wall},
      {"threads", "two one-thread processes", 0.95, threads_beside_processes},
      {"large-mechanism", "Cantera on n-dodecane", 1.0 * lanes(), dodecane_beside_cantera, "n-Dodecane"}};
  if (cells_on_generated_kernels()) {
    all.insert(all.begin() + 1,
               {{"ignition", "CVODE, with Hemiola on generated kernels", 1.5 * lanes(), generated_beside_cvode},
                {"ignition", "the tables, with Hemiola on generated kernels", 0, generated_beside_tables}});
  }
  if (std::filesystem::is_directory(iso_octane_folder())) {
    all.push_back({"large-mechanism", "Cantera on iso-octane", 1.0 * lanes(), iso_octane_beside_cantera});
  }
  return all;
}

}  // namespace bench
