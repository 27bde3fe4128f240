#pragma once

#include <hemiola/detail/plan/plan_data.hpp>

#include "methods/schemes/selection.hpp"

namespace hemiola::detail {

/// Turns formulas into the schedules of one rate's scheme.
class Assembler {
 public:
  /// `estimates` says whether the schedules need error estimates.
  Assembler(const Split& split, bool estimates, PlanData& plan);

  /// Appends to the plan those operations that the formulas' outcomes need, and makes room for them in the scheme.
  /// Throws std::length_error for a formula that is too large.
  Schedule& add_schedule(const Formulas& formulas);

 private:
  int append(const Formula& formula);
  std::vector<int> assign_slots(const LiveOperations& live);
  SchemeSum store(const Value& value, const std::vector<int>& slot_of);
  void make_room_for(Operation& op, int listed);

  Split split_;
  bool estimates_;
  PlanData& plan_;
  Scheme& scheme_;
  std::vector<int> slot_rates_;
};

}  // namespace hemiola::detail
