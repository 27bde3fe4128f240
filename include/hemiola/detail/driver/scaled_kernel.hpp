#pragma once

#include <hemiola/detail/driver/kernel.hpp>
#include <hemiola/detail/plan/tangent_scales.hpp>

#include <functional>
#include <memory>

namespace hemiola::detail {

/// Integrates each sensitivity times the size of its input, and divides the results by that again. So members whose
/// inputs differ by any factor share one set of tolerances.
class ScaledKernel final : public Kernel {
 public:
  using Make = std::function<std::unique_ptr<Kernel>(const PlanData&)>;

  /// `make` gives the kernel that integrates the scaled members.
  ScaledKernel(const PlanData& plan, TangentLayout layout, const Make& make);

  int members_on_caller() const override { return inner_->members_on_caller(); }
  int runs_per_member() const override { return inner_->runs_per_member(); }
  void prepare_for(std::int64_t members) override { inner_->prepare_for(members); }
  void run(const EnsembleData& ensemble, ResultData& result, Monitor* monitor) override;

 private:
  struct Scaled;
  ScaledKernel(const PlanData& plan, Scaled scaled);

  TangentScales scales_;
  std::unique_ptr<Kernel> inner_;
};

}  // namespace hemiola::detail
