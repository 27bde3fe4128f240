// What multirate methods gain over Hemiola's own single-rate ones, on the two cases of examples/large_cases.py.

#include <hemiola/catalog.hpp>

#include "backends/backends.hpp"
#include "equal_error.hpp"
#include "paths.hpp"
#include "process.hpp"
#include "readers/case/case_file.hpp"
#include "results/totals.hpp"

#include <fmt/format.h>

namespace bench {
namespace {

using hemiola::detail::SolverSettings;

/// A case of one member, whose error is the largest absolute one of some states at its saved times.
class LargeCase {
 public:
  /// The error leaves out the states whose names begin with `unmeasured`.
  LargeCase(const std::string& name, const std::string& exact_method, double exact_tolerance, char unmeasured = ' ')
      : definition_(hemiola::detail::read_case(
            write_scratch_file(name + ".json", Process({python_path, large_cases_path, name}).json().dump()))),
        unmeasured_(unmeasured) {
    reference_ = {trial(solve(settings_of(exact_method), exact_tolerance)).finals, 0, {1}};
  }

  static SolverSettings settings_of(const std::string& method) {
    SolverSettings settings;
    settings.options.method = method;
    return settings;
  }

  /// With rtol = atol. A lone member has no use for lanes.
  hemiola::Result solve(SolverSettings settings, double tolerance) const {
    settings.options.rtol = settings.options.atol = tolerance;
    const auto all = hemiola::detail::backends();
    const auto scalar = std::find_if(all.begin(), all.end(), [](const auto& backend) {
      return backend.kind == hemiola::detail::Backend::Kind::host_scalar;
    });
    const auto& model = *definition_.model;
    return launch(*make_kernel(model, settings.plan(model.traits), *scalar), definition_.ensemble(0, 1));
  }

  Candidate candidate(const std::string& title, const SolverSettings& settings) const {
    return {title, [this, settings](double tolerance) { return trial(solve(settings, tolerance)); }, &reference_};
  }

  /// The same, with millions of evaluations of one equation in place of seconds.
  Candidate counting(const std::string& title, const SolverSettings& settings) const {
    const auto run = [this, settings](double tolerance) {
      const hemiola::Result result = solve(settings, tolerance);
      const hemiola::detail::Totals totals(result);
      const auto count = totals.component_evaluations(definition_.model->traits.states);
      return Trial{1e-6 * static_cast<double>(count), trial(result).finals};
    };
    return {title + ", counting", run, &reference_};
  }

 private:
  Trial trial(const hemiola::Result& result) const {
    const std::vector<std::string> names = definition_.model->state_names();
    Trial outcome{result.seconds(), {}};
    for (int i = 0; i < static_cast<int>(names.size()); ++i) {
      if (names[i].front() == unmeasured_) continue;
      for (int k = 0; k < result.saves(); ++k) outcome.finals.push_back(result.saved(0, k, i));
      outcome.finals.push_back(result.final(0, i));
    }
    return outcome;
  }

  hemiola::detail::Case definition_;
  Reference reference_;
  char unmeasured_;
};

Comparison inverters() {
  constexpr double error = 1e-2;
  static const LargeCase chain("inverters", "rodas5p", 1e-10);
  const auto best_by = [](auto measure) {
    std::vector<Candidate> partitioned;
    for (const char* method : {"rodas4", "rodas5p"}) {
      SolverSettings settings = LargeCase::settings_of(method);
      settings.partitions = true;
      partitioned.push_back((chain.*measure)(std::string(method) + ", partition auto", settings));
    }
    std::vector<Candidate> single_rate;
    for (const hemiola::MethodInfo& method : hemiola::methods()) {
      if (method.family != "single-rate") continue;
      // The catalog ends with the likely winners, whose times let the others be given up early.
      single_rate.insert(single_rate.begin(), (chain.*measure)(method.name, LargeCase::settings_of(method.name)));
    }
    return Comparison{
        fastest_at_error(partitioned, error, 1e-5).side, fastest_at_error(single_rate, error, 1e-5).side, {}};
  };
  const Comparison counts = best_by(&LargeCase::counting);
  Comparison times = best_by(&LargeCase::candidate);
  times.figures = {{"million_component_evaluations", counts.hemiola.seconds()},
                   {"peer_million_component_evaluations", counts.peer.seconds()}};
  return times;
}

/// The problem is not stiff, and its Jacobian is dense.
Comparison bodies() {
  constexpr double error = 1e-6;
  static const LargeCase cluster("bodies", "dp8", 1e-14, 'v');
  std::vector<Candidate> multirate;
  for (const char* method : {"mri-gark-erk33a", "mri-gark-erk45a"}) {
    for (const int steps : {10, 20, 40}) {
      SolverSettings settings = LargeCase::settings_of(method);
      settings.options.inner = "dp8";
      settings.options.step = 0.1 / steps;
      multirate.push_back(cluster.candidate(fmt::format("{} around dp8, {} steps", method, steps), settings));
    }
  }
  std::vector<Candidate> single_rate;
  for (const char* method : {"dp8", "tsit5", "dp5", "bs3"}) {
    single_rate.push_back(cluster.candidate(method, LargeCase::settings_of(method)));
  }
  return {fastest_at_error(multirate, error).side, fastest_at_error(single_rate, error).side, {}};
}

}  // namespace

std::vector<Benchmark> case_gain_benchmarks() {
  return {{"multirate-gain", "the best single rate on 500 inverters", 5, inverters},
          {"multirate-gain", "the best single rate on 64 bodies", 5, bodies}};
}

}  // namespace bench
