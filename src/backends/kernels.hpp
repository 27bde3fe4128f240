#pragma once

// The kernels that the program has been compiled with. Each of these is a source of its own, since they take long to
// compile. `make_kernel` sees that none is asked for a back end that it does not have.

#include "backends/backends.hpp"
#include "backends/native_code.hpp"

namespace hemiola::detail {

using SharedEquations = std::shared_ptr<const RunnableEquations>;

std::unique_ptr<Kernel> equation_kernel(const SharedEquations& code, const PlanData& plan, const Backend& backend);
std::unique_ptr<Kernel> pack_pair_kernel(const SharedEquations& code, const PlanData& plan, const Backend& backend);
std::unique_ptr<Kernel> pack_quad_kernel(const SharedEquations& code, const PlanData& plan, const Backend& backend);
std::unique_ptr<Kernel> single_kernel(const SharedEquations& code, const PlanData& plan, const Backend& backend);
std::unique_ptr<Kernel> partitioned_kernel(const SharedEquations& code, const PlanData& plan, const Backend& backend);
std::unique_ptr<Kernel> reactor_kernel(const std::shared_ptr<const RunnableReactor>& code, const PlanData& plan,
                                       const Backend& backend);

using MakeKernel = std::function<std::unique_ptr<Kernel>(const PlanData&)>;

/// These are compiled at run time, and throw gpu::Unavailable if they cannot be. `make_other` is for an ensemble that
/// wants more than the plan has announced.
std::unique_ptr<Kernel> native_gpu_kernel(const std::shared_ptr<const EquationCode>& code, const PlanData& plan,
                                          const Backend& backend, const MakeKernel& make_other);
std::unique_ptr<Kernel> native_gpu_kernel(const std::shared_ptr<const ReactorCode>& code, const PlanData& plan,
                                          const Backend& backend, const MakeKernel& make_other);

}  // namespace hemiola::detail
