#pragma once

#include "gpu/kernel_source.hpp"

#include <memory>

namespace hemiola::detail::gpu {

/// `reactor` lies on the host, and `mechanism` owns its tables.
KernelSource source_of(const Reactor& reactor, const std::shared_ptr<const void>& mechanism, const PlanData& plan,
                       Layout layout);

}  // namespace hemiola::detail::gpu
