#include <hemiola/solve.hpp>

#include "equal_error.hpp"
#include "support/mristep_kpr.hpp"

namespace bench {
namespace {

constexpr double end = 2;
constexpr double H = 1.0 / 32;
constexpr int ratio = 24;

Comparison prepare() {
  const std::vector<double> frequencies = shuffled_range(20, 40, 4096);
  const auto ours = [ensemble = support::Kpr::ensemble(frequencies, 0, end)] {
    hemiola::Options options;
    options.method = "mri-gark-erk33a";
    options.inner = "bs3";
    options.step = H;
    options.ratio = ratio;
    return trial_of(hemiola::solve(support::Kpr(), ensemble, options));
  };
  const auto theirs = [frequencies, solver = std::make_shared<support::MriStepKpr>(H, ratio)] {
    Trial trial{};
    trial.seconds = seconds_for([&] {
      for (const double w : frequencies) {
        for (const double y : solver->solve(w, end)) trial.finals.push_back(y);
      }
    });
    return trial;
  };

  const double difference = Reference{theirs().finals, 0}.error_of(ours());
  if (difference > 1e-12) throw std::runtime_error("Hemiola and MRIStep disagree on kpr");
  const char* settings = "ERK33a around BS3, H = 1/32, m = 24";
  return {{settings, [ours] { return ours().seconds; }},
          {settings, [theirs] { return theirs().seconds; }},
          {{"largest_difference", difference}}};
}

}  // namespace

int lanes() { return hemiola::detail::lanes<hemiola::detail::Pack>; }

std::vector<Benchmark> kpr_benchmarks() { return {{"kpr", "SUNDIALS MRIStep", 2.0 * lanes(), prepare}}; }

}  // namespace bench
