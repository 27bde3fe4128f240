#include "reactors/backends.hpp"

#include "reactors/run_reactors.hpp"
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

Result solve_reactors(const Backend& backend, const CompiledMechanism& mechanism, ReactorKind kind,
                      const Ensemble& ensemble, const Plan& plan, std::int64_t* finished) {
  const int species = mechanism.species();
  return run_job(ensemble, species + 1, Reactor::parameters_of(kind, species), plan, [&](auto family, const Job& job) {
    run_reactors<decltype(family)>({backend.kind, mechanism, kind, job, finished});
  });
}

}  // namespace hemiola::detail
