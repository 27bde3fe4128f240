#include "backends/backends.hpp"

#include <hemiola/kernels/twin.hpp>

#include "readers/input_error.hpp"
#include "readers/text.hpp"
#include "support/suggest.hpp"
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

}  // namespace

Runtime::Runtime(int threads, std::optional<int> place_on_machine) {
  const int devices = place_on_machine ? device_count() : 0;
  initialize_kokkos(threads, devices > 0 ? *place_on_machine % devices : -1);
}

Runtime::~Runtime() { Kokkos::finalize(); }

int Backend::threads() const {
  if (kind == Kind::serial_lanes) return 1;
  if (kind == Kind::device || kind == Kind::teams) return Default().concurrency();
  return Host().concurrency();
}

int Backend::members_at_once() const { return threads() * (has_lanes() ? lanes<Twin> : 1); }

std::vector<Backend> backends() {
  std::vector<Backend> all;
  if (!runs_on_host<Default>) all.push_back({Backend::Kind::device, lower_case(Default::name())});
  all.push_back({Backend::Kind::host_lanes, lower_case(Host::name())});
  all.push_back({Backend::Kind::host_scalar, lower_case(Host::name()) + "-scalar"});
  all.push_back({Backend::Kind::teams, lower_case(Default::name()) + "-teams"});
  if (!std::is_same_v<SerialIfPresent, Host>) all.push_back({Backend::Kind::serial_lanes, "serial"});
  return all;
}

Backend choose_backend(const std::string& name, const std::string& argument) {
  const std::vector<Backend> all = backends();
  if (name.empty()) return all.front();
  std::vector<std::string> names;
  for (const Backend& backend : all) names.push_back(backend.name);
  if (const auto index = match_name(name, names)) return all[*index];
  throw InputError({argument + name}, "this build has no such back end" + suggestion(name, names));
}

Platform this_platform() { return {processor_name(), device_name(), compiler_name, kokkos_version, lanes<Pack>}; }

}  // namespace hemiola::detail
