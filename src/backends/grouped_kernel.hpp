#pragma once

#include <hemiola/detail/driver/kernel.hpp>

#include "model/equations/tangent_groups.hpp"

namespace hemiola::detail {

/// The plan that every group can follow. There is none if they differ in their tolerances.
std::optional<PlanData> plan_of_groups(const PlanData& plan, const TangentGroups& groups);

/// Runs each group of a member's sensitivities as a member of its own, with its own steps and error control. The first
/// group gives the states, events and counters. A group that fails fails the member.
class GroupedKernel final : public Kernel {
 public:
  GroupedKernel(PlanData plan, TangentGroups groups, std::unique_ptr<Kernel> inner);

  int members_on_caller() const override { return inner_->members_on_caller() / runs_per_member(); }
  int runs_per_member() const override { return static_cast<int>(groups_.groups.size()); }
  void run(const EnsembleData& ensemble, ResultData& result, Monitor* monitor) override;

 private:
  EnsembleData dealt(const EnsembleData& ensemble, std::int64_t first, std::int64_t count) const;
  void gather(const ResultData& runs, std::int64_t first_run, int leader, ResultData& result,
              std::int64_t member) const;

  TangentGroups groups_;
  std::unique_ptr<Kernel> inner_;
};

}  // namespace hemiola::detail
