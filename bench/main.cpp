// Usage: hemiola_bench RESULTS.json [NAME...]

#include "backends/backends.hpp"
#include "comparison.hpp"
#include "results/output_file.hpp"
#include "runtime/runtime.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <iostream>
#include <optional>

namespace {

using Json = nlohmann::ordered_json;

constexpr int repetitions = 5;

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

Json json_of(const std::vector<bench::CurvePoint>& curve) {
  Json points = Json::array();
  for (const auto [error, seconds] : curve) points.push_back({{"error", error}, {"seconds", seconds}});
  return points;
}

/// Each repetition times Hemiola and then its peer, so that both meet the same machine.
class Measurement {
 public:
  explicit Measurement(bench::Benchmark definition) : definition_(std::move(definition)) {}

  std::string title() const { return definition_.name + " / " + definition_.peer; }

  void repeat(benchmark::State& state) {
    if (!comparison_) comparison_ = definition_.prepare();
    while (state.KeepRunning()) {
      ours_.push_back(comparison_->hemiola.seconds());
      theirs_.push_back(comparison_->peer.seconds());
      ratios_.push_back(theirs_.back() / ours_.back());
      state.SetIterationTime(ours_.back());
    }
    state.counters["ratio"] = ratios_.back();
  }

  Json json() const {
    const bench::Comparison& comparison = comparison_.value();
    Json object = {{"benchmark", definition_.name},
                   {"peer", definition_.peer},
                   {"ratio", median(ratios_)},
                   {"target", definition_.target > 0 ? Json(definition_.target) : Json()},
                   {"lanes", bench::lanes()},
                   {"lowest_ratio", *std::min_element(ratios_.begin(), ratios_.end())},
                   {"highest_ratio", *std::max_element(ratios_.begin(), ratios_.end())},
                   {"seconds", median(ours_)},
                   {"peer_seconds", median(theirs_)},
                   {"settings", comparison.hemiola.settings},
                   {"peer_settings", comparison.peer.settings}};
    if (comparison.hemiola.error > 0) object["reached_error"] = comparison.hemiola.reached;
    if (comparison.peer.error > 0) object["peer_reached_error"] = comparison.peer.reached;
    for (const auto& [name, figure] : comparison.figures) object[name] = figure;
    if (!definition_.plot.empty()) {
      object["plot"] = definition_.plot;
      object["error"] = comparison.hemiola.error;
      object["curve"] = json_of(comparison.hemiola.curve());
      object["peer_curve"] = json_of(comparison.peer.curve());
    }
    return object;
  }

 private:
  bench::Benchmark definition_;
  std::optional<bench::Comparison> comparison_;
  std::vector<double> ours_;
  std::vector<double> theirs_;
  std::vector<double> ratios_;
};

std::vector<Measurement> select(const std::vector<std::string>& names) {
  std::vector<bench::Benchmark> all;
  for (const auto group :
       {bench::kpr_benchmarks, bench::adaptive_benchmarks, bench::reactor_benchmarks, bench::flame_benchmarks,
        bench::large_fast_benchmarks, bench::case_gain_benchmarks, bench::plate_gain_benchmarks}) {
    for (const bench::Benchmark& one : group()) all.push_back(one);
  }
  for (const std::string& name : names) {
    if (std::none_of(all.begin(), all.end(), [&](const bench::Benchmark& one) { return one.name == name; })) {
      throw std::invalid_argument("unknown benchmark '" + name + "'; see docs/performance.md");
    }
  }
  std::vector<Measurement> chosen;
  for (const bench::Benchmark& one : all) {
    if (names.empty() || std::find(names.begin(), names.end(), one.name) != names.end()) chosen.emplace_back(one);
  }
  return chosen;
}

void run(const std::string& path, const std::vector<std::string>& names) {
  std::vector<Measurement> measurements = select(names);
  const hemiola::detail::Runtime runtime(1);
  hemiola::detail::start_gpu();
  for (Measurement& measurement : measurements) {
    benchmark::RegisterBenchmark(measurement.title().c_str(),
                                 [&](benchmark::State& state) { measurement.repeat(state); })
        ->Iterations(1)
        ->Repetitions(repetitions)
        ->DisplayAggregatesOnly()
        ->UseManualTime()
        ->Unit(benchmark::kMillisecond);
  }
  benchmark::RunSpecifiedBenchmarks();

  Json results = Json::array();
  for (const Measurement& measurement : measurements) results.push_back(measurement.json());
  fmt::print("\n{:<68}{:>8}{:>18}{:>8}\n", "", "ratio", "range", "target");
  for (std::size_t i = 0; i < measurements.size(); ++i) {
    const Json& row = results[i];
    fmt::print("{:<68}{:8.2f}{:9.2f} to{:6.2f}{:>8}\n", measurements[i].title(), row["ratio"].get<double>(),
               row["lowest_ratio"].get<double>(), row["highest_ratio"].get<double>(),
               row["target"].is_null() ? "-" : row["target"].dump());
  }
  hemiola::detail::OutputFile file(path);
  file.write(results.dump(2) + "\n");
  file.finish();
}

}  // namespace

int main(int argc, char** argv) {
  try {
    benchmark::Initialize(&argc, argv);
    if (argc < 2) throw std::invalid_argument("name the file for the results");
    run(argv[1], {argv + 2, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "hemiola_bench: error: " << error.what() << '\n';
    return 2;
  }
}
