#pragma once

#include <hemiola/detail/driver/kernel.hpp>

#include <functional>
#include <memory>

namespace hemiola::detail {

/// Gives a few members a kernel with fewer packs, so that they do not pay for empty ones. It makes each kernel when it
/// first needs it. Both must give a member the same bits.
class FittedKernel final : public Kernel {
 public:
  using Make = std::function<std::unique_ptr<Kernel>(const PlanData& plan, bool is_for_few)>;

  FittedKernel(PlanData plan, int lanes_of_few, int lanes_of_many, Make make)
      : Kernel(std::move(plan), Memory::host), make_(std::move(make)), few_(lanes_of_few), many_(lanes_of_many) {}

  int members_on_caller() const override { return many_; }
  void prepare_for(std::int64_t members) override { kernel_for(members); }
  void run(const EnsembleData& ensemble, ResultData& result, Monitor* monitor) override {
    kernel_for(ensemble.members).run(ensemble, result, monitor);
  }

  bool works_in_place() const override { return true; }
  void run_in_place(const EnsembleArrays& arrays, std::int64_t members, ResultData& costs, Monitor* monitor) override {
    kernel_for(members).run_in_place(arrays, members, costs, monitor);
  }

 private:
  Kernel& kernel_for(std::int64_t members) {
    std::unique_ptr<Kernel>& kernel = members <= few_ ? for_few_ : for_many_;
    if (!kernel) kernel = make_(plan(), members <= few_);
    return *kernel;
  }

  Make make_;
  std::unique_ptr<Kernel> for_few_;
  std::unique_ptr<Kernel> for_many_;
  int few_;
  int many_;
};

}  // namespace hemiola::detail
