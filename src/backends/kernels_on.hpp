#pragma once

// Where a back end becomes an execution space and a number type.

#include "backends/kernels.hpp"
#include "backends/slow_part.hpp"
#include "backends/spaces.hpp"

namespace hemiola::detail {

template <class Real>
struct Number {
  using Type = Real;
};

/// Returns `make(space, number)`, where the number is a Lane or a Thread, as the back end gives a member the one or the
/// other. It has no teams.
template <class Lane, class Thread, class Make>
std::unique_ptr<Kernel> kernel_on(const Backend& backend, const Make& make) {
  using Host = Kokkos::DefaultHostExecutionSpace;
  switch (backend.kind) {
    case Backend::Kind::host_lanes: return make(Host(), Number<Lane>());
    case Backend::Kind::serial_lanes: return make(SerialIfPresent(), Number<Lane>());
    case Backend::Kind::host_scalar: return make(Host(), Number<Thread>());
    default: return make(started<Kokkos::DefaultExecutionSpace>(), Number<Thread>());
  }
}

/// For a plan of any family in double precision, with its slow stages on either side.
template <class Code>
std::unique_ptr<Kernel> usual_kernel(const std::shared_ptr<const Code>& code, const PlanData& plan,
                                     const Backend& backend) {
  return kernel_on<Pack, double>(backend, [&](auto space, auto number) -> std::unique_ptr<Kernel> {
    if (!plan.slow_on_host) return ensemble_kernel<typename decltype(number)::Type>(space, code, plan);
    const int threads =
        backend.kind == Backend::Kind::serial_lanes ? 1 : Kokkos::DefaultHostExecutionSpace().concurrency();
    return std::make_unique<HostSlowKernel<decltype(space), Code>>(space, code, plan, slow_part_of(*code, threads));
  });
}

}  // namespace hemiola::detail
