#include <hemiola/solve.hpp>

#include "backends/backends.hpp"
#include "equal_error.hpp"
#include "kpr_loop.hpp"
#include "paths.hpp"
#include "readers/case/case_file.hpp"
#include "support/mristep_kpr.hpp"

namespace bench {
namespace {

constexpr double end = 2;
constexpr double H = 1.0 / 32;
constexpr int ratio = 24;

constexpr const char* settings = "ERK33a around BS3, H = 1/32, m = 24";

std::vector<double> all_frequencies() { return shuffled_range(20, 40, 4096); }

hemiola::Options fixed_steps() {
  hemiola::Options options;
  options.method = "mri-gark-erk33a";
  options.inner = "bs3";
  options.step = H;
  options.ratio = ratio;
  return options;
}

Trial run_compiled() {
  static const hemiola::Ensemble ensemble = support::Kpr::ensemble(all_frequencies(), 0, end);
  return trial_of(hemiola::solve(support::Kpr(), ensemble, fixed_steps()));
}

/// Both sides take the same steps, so their results must agree.
Comparison at_equal_steps(const std::function<Trial()>& ours, const std::function<Trial()>& theirs) {
  const double difference = Reference{theirs().finals, 0}.error_of(ours());
  if (difference > 1e-12) throw std::runtime_error("the two sides disagree on kpr");
  return {{settings, [ours] { return ours().seconds; }},
          {settings, [theirs] { return theirs().seconds; }},
          {{"largest_difference", difference}}};
}

Comparison beside_mristep() {
  const std::vector<double> frequencies = all_frequencies();
  const auto theirs = [frequencies, solver = std::make_shared<support::MriStepKpr>(H, ratio)] {
    Trial trial{};
    trial.seconds = seconds_for([&] {
      for (const double w : frequencies) {
        for (const double y : solver->solve(w, end)) trial.finals.push_back(y);
      }
    });
    return trial;
  };
  return at_equal_steps(run_compiled, theirs);
}

Comparison beside_loop() {
  using Pack = KprLoop::Pack;
  const auto theirs = [frequencies = all_frequencies()] {
    Trial trial{0, std::vector<double>(2 * frequencies.size())};
    trial.seconds = seconds_for([&] {
      for (std::size_t first = 0; first < frequencies.size(); first += lanes()) {
        Pack w = 0.0;
        for (int lane = 0; lane < lanes(); ++lane) hemiola::detail::set_lane(w, lane, frequencies[first + lane]);
        const std::array<Pack, 2> y = KprLoop(w, H, ratio).solve(end);
        for (int i = 0; i < 2 * lanes(); ++i) trial.finals[2 * first + i] = hemiola::detail::get_lane(y[i % 2], i / 2);
      }
    });
    return trial;
  };
  return at_equal_steps(run_compiled, theirs);
}

/// The case lists the same states and parameter as the C++ model, so one ensemble serves both.
Comparison case_file_beside_compiled() {
  namespace detail = hemiola::detail;
  const std::shared_ptr<const detail::CompiledModel> model = detail::read_case(kpr_case, {"events="}).model;
  const auto ours = [model, ensemble = support::Kpr::ensemble(all_frequencies(), 0, end)] {
    const detail::PlanData plan = detail::make_plan(fixed_steps(), model->traits);
    return trial_of(detail::launch(*detail::make_kernel(*model, plan, detail::backends().front()), ensemble));
  };
  return at_equal_steps(ours, run_compiled);
}

}  // namespace

int lanes() { return hemiola::detail::lanes<hemiola::detail::Pack>; }

std::vector<Benchmark> kpr_benchmarks() {
  return {{"kpr", "SUNDIALS MRIStep", 4.0 * lanes(), beside_mristep},
          {"kpr", "a SIMD loop for this method and model", 0.85, beside_loop},
          {"case-file", "the same model in C++", 0.95, case_file_beside_compiled}};
}

}  // namespace bench
