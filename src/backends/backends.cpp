#include "backends/backends.hpp"

#include <hemiola/kernels/launch/team_launch.hpp>
#include <hemiola/kernels/simd/pack_pair.hpp>

#include "backends/spaces.hpp"
#include "model/compiled_model.hpp"
#include "support/input_error.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"
#include "toolchain.hpp"

#include <fstream>

namespace hemiola::detail {
namespace {

using Host = Kokkos::DefaultHostExecutionSpace;
using Default = Kokkos::DefaultExecutionSpace;

std::string processor_name() {
  std::ifstream about("/proc/cpuinfo");
  for (std::string line; std::getline(about, line);) {
    if (begins_with(line, "model name")) return std::string(trim(std::string_view(line).substr(line.find(':') + 1)));
  }
  return processor_family;
}

std::vector<Backend> backends_of_build() {
  std::vector<Backend> all;
  if (!runs_on_host<Default>) all.push_back({Backend::Kind::device, lower_case(Default::name())});
  all.push_back({Backend::Kind::host_lanes, lower_case(Host::name())});
  all.push_back({Backend::Kind::host_scalar, lower_case(Host::name()) + "-scalar"});
  all.push_back({Backend::Kind::teams, lower_case(Default::name()) + "-teams"});
  if (!std::is_same_v<SerialIfPresent, Host>) all.push_back({Backend::Kind::serial_lanes, "serial"});
  return all;
}

std::string advice(const std::string& name, const std::vector<std::string>& names) {
  for (const std::string gpu : {"cuda", "hip"}) {
    if (lower_case(name).rfind(gpu, 0) == 0 && names.front() != gpu) {
      return "; 'scripts/run --backend " + gpu + "' and 'scripts/bundle " + gpu + "' make one that has";
    }
  }
  return suggestion(name, names);
}

}  // namespace

Runtime::Runtime(int threads, std::optional<int> place_on_machine) {
  const int devices = place_on_machine ? gpu_count() : 0;
  start_kokkos(threads, devices > 0 ? *place_on_machine % devices : -1);
}

Runtime::~Runtime() { Kokkos::finalize(); }

bool Backend::is_on_gpu() const {
  return !runs_on_host<Default> && !is_emulated && (kind == Kind::device || kind == Kind::teams);
}

int Backend::threads() const {
  if (kind == Kind::serial_lanes) return 1;
  return is_on_gpu() ? resident_threads(started<Default>()) : Host().concurrency();
}

int Backend::members_at_once(const CompiledModel& model) const {
  if (is_emulated) return threads() * (kind == Kind::teams ? 1 : threads_of_gpu_team);
  if (has_lanes()) return threads() * lanes<PackPair>;
  const bool has_teams = kind == Kind::teams || model.traits.states > model.largest_for_one_thread;
  return is_on_gpu() && has_teams ? threads() / threads_of_gpu_team : threads();
}

std::vector<Backend> backends() {
  std::vector<Backend> all = backends_of_build();
  if (why_no_gpu().empty()) return all;
  all.erase(std::remove_if(all.begin(), all.end(), [](const Backend& one) { return one.is_on_gpu(); }), all.end());
  return all;
}

Backend choose_backend(const std::string& name, const std::string& argument) {
  if (name.empty()) return backends().front();
  std::vector<Backend> all = backends_of_build();
  all.insert(all.end(), {{Backend::Kind::device, "emulator", true}, {Backend::Kind::teams, "emulator-teams", true}});
  std::vector<std::string> names;
  for (const Backend& backend : all) names.push_back(backend.name);
  const auto index = match_name(name, names);
  if (!index) throw InputError({argument + name}, "this build has no such back end" + advice(name, names));
  const std::string reason = all[*index].is_on_gpu() ? why_no_gpu() : "";
  if (!reason.empty()) throw InputError({argument + name}, "the GPU cannot be used: " + reason);
  return all[*index];
}

std::string note_on_missing_gpu() {
  const std::string reason = why_no_gpu();
  return reason.empty() ? "" : "note       the GPU cannot be used: " + reason + "\n";
}

bool has_fused_packs() { return packs_are_fused; }

int lanes_of_pack() { return lanes<Pack>; }

Platform this_platform() { return {processor_name(), gpu_name(), compiler_name, kokkos_version, lanes<Pack>}; }

}  // namespace hemiola::detail
