#include "bench/record.hpp"

#include "readers/documents/yaml.hpp"
#include "support/text.hpp"

#include <nlohmann/json.hpp>

#include <cmath>
#include <set>

namespace hemiola::detail {
namespace {

constexpr int record_version = 1;

Timing read_timing(const Node& run) {
  constexpr std::int64_t most = 1'000'000'000;
  const Node& difference = run.at("difference");
  Timing timing{run.at("workload").text(),
                run.at("backend").text(),
                static_cast<int>(run.at("threads").whole_number(1, most)),
                run.at("size").whole_number(1, most),
                run.at("seconds").number(),
                difference.kind() == Node::Kind::empty ? NAN : difference.number(),
                run.at("agrees").truth()};
  if (timing.seconds <= 0) run.at("seconds").fail("a time must be positive");
  return timing;
}

}  // namespace

std::string BenchRecord::json() const {
  nlohmann::ordered_json object = {{"version", record_version},       {"hemiola", hemiola},
                                   {"processor", platform.processor}, {"device", platform.device},
                                   {"lanes", platform.lanes},         {"compiler", platform.compiler},
                                   {"kokkos", platform.kokkos},       {"runs", nlohmann::ordered_json::array()}};
  for (const Timing& one : timings) {
    object["runs"].push_back({{"workload", one.workload},
                              {"backend", one.backend},
                              {"threads", one.threads},
                              {"size", one.size},
                              {"seconds", one.seconds},
                              {"difference", one.difference},
                              {"agrees", one.agrees},
                              {"native", one.is_native}});
  }
  return object.dump(2) + "\n";
}

BenchRecord BenchRecord::read(const std::string& path) {
  const Node root = read_yaml(path, {path});
  if (root.find("runs") == nullptr) root.fail("this is not a record of 'hemiola bench', which has a list of 'runs'");
  if (root.at("version").number() != record_version) {
    root.at("version").fail("this program reads records of version 1, and a newer Hemiola may read this one");
  }
  BenchRecord record{root.at("hemiola").text(),
                     {root.at("processor").text(), root.at("device").text(), root.at("compiler").text(),
                      root.at("kokkos").text(), static_cast<int>(root.at("lanes").whole_number(1, 1024))},
                     {}};
  std::set<std::tuple<std::string, std::string, std::int64_t>> seen;
  for (const Node& run : root.at("runs").items()) {
    const Timing& timing = record.timings.emplace_back(read_timing(run));
    if (!seen.emplace(timing.workload, timing.backend, timing.size).second) run.fail("this run is listed twice");
  }
  return record;
}

}  // namespace hemiola::detail
