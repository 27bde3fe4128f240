#include "backends/backends.hpp"

#include <hemiola/kernels/portability.hpp>

#include "readers/text.hpp"

namespace hemiola::detail {
namespace {

using Host = Kokkos::DefaultHostExecutionSpace;
using Default = Kokkos::DefaultExecutionSpace;

}  // namespace

Runtime::Runtime(int threads) { initialize_kokkos(threads); }

Runtime::~Runtime() { Kokkos::finalize(); }

int Backend::threads() const {
  if (kind == Kind::serial_lanes) return 1;
  if (kind == Kind::device || kind == Kind::teams) return Default().concurrency();
  return Host().concurrency();
}

std::vector<Backend> backends() {
  std::vector<Backend> all;
  if (!runs_on_host<Default>) all.push_back({Backend::Kind::device, lower_case(Default::name())});
  all.push_back({Backend::Kind::host_lanes, lower_case(Host::name())});
  all.push_back({Backend::Kind::host_scalar, lower_case(Host::name()) + "-scalar"});
  all.push_back({Backend::Kind::teams, lower_case(Default::name()) + "-teams"});
  if (!std::is_same_v<SerialIfPresent, Host>) all.push_back({Backend::Kind::serial_lanes, "serial"});
  return all;
}

}  // namespace hemiola::detail
