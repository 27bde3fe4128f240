#include "process.hpp"
#include "reactor_peers.hpp"

namespace bench {

Trial run_cantera(const Reactors& reactors, const std::string& variant, double rtol, double atol) {
  using hemiola::detail::Access;
  const hemiola::detail::ReactorSettings& common = reactors.members.front();
  nlohmann::json job = {{"files", reactors.model.mechanism().files},
                        {"phase", reactors.phase_name},
                        {"variant", variant},
                        {"rtol", rtol},
                        {"atol", atol},
                        {"end", reactors.definition.end},
                        {"wall_T", common.has_wall ? common.wall_T : 0},
                        {"wall_rate", common.has_wall ? common.wall_rate : 0},
                        {"states", Access::data(reactors.ensemble).initial}};
  for (const auto& member : reactors.members) job["pressures"].push_back(member.P);

  const std::string file = write_scratch_file("cantera-job.json", job.dump());
  const nlohmann::json answer = Process({python_path, cantera_peer_path, file}).json();
  Trial trial{answer.at("seconds"), {}};
  for (const auto& value : answer.at("finals")) trial.finals.push_back(value.is_null() ? NAN : value.get<double>());
  return trial;
}

}  // namespace bench
