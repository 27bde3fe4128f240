#include "backends/backends.hpp"

#include "backends/run_model.hpp"
#include "readers/text.hpp"

namespace hemiola::detail {
namespace {

using Host = Kokkos::DefaultHostExecutionSpace;
using Default = Kokkos::DefaultExecutionSpace;

template <class Compiled>
Result solve_compiled(const Compiled& compiled, const Launch& launch) {
  return run_job(launch.ensemble, launch.plan,
                 [&](auto family, const Job& job) { run_model<decltype(family)>(compiled, launch, job); });
}

}  // namespace

Runtime::Runtime(int threads) { initialize_kokkos(threads); }

Runtime::~Runtime() { Kokkos::finalize(); }

int Backend::threads() const {
  if (kind == Kind::serial_lanes) return 1;
  if (kind == Kind::device) return Default().concurrency();
  return Host().concurrency();
}

std::vector<Backend> backends() {
  std::vector<Backend> all;
  if (!runs_on_host<Default>) all.push_back({Backend::Kind::device, lower_case(Default::name())});
  all.push_back({Backend::Kind::host_lanes, lower_case(Host::name())});
  all.push_back({Backend::Kind::host_scalar, lower_case(Host::name()) + "-scalar"});
  if (!std::is_same_v<SerialIfPresent, Host>) all.push_back({Backend::Kind::serial_lanes, "serial"});
  return all;
}

Result solve_on_backend(const CompiledEquations& equations, const Launch& launch) {
  return solve_compiled(equations, launch);
}

Result solve_on_backend(const CompiledReactor& reactor, const Launch& launch) {
  return solve_compiled(reactor, launch);
}

}  // namespace hemiola::detail
