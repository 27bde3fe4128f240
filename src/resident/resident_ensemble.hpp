#pragma once

#include <hemiola/detail/driver/ensemble_arrays.hpp>
#include <hemiola/kernels/memory/mirror.hpp>

#include "backends/spaces.hpp"
#include "expression/compute.hpp"
#include "resident/recipe.hpp"

namespace hemiola::detail {

/// Writes what a member starts from, and marks its results as not yet there.
struct MakeMember {
  EnsembleArrays arrays;
  std::int64_t first;
  const InputRecipe* inputs;
  const Formula* formulas;
  int formula_count;
  const Ingredient* values;
  const double* saved_times;

  // The same memory as the inputs among the arrays.
  double* initial_values;
  double* parameter_values;
  double* ends;
  double* times_of_members;

  KOKKOS_FUNCTION void operator()(std::int64_t row) const {
    double room[StartRecipe::most_formulas];
    double* const results = room;  // nvcc takes an array that a lambda names for one that is read before it is set.
    const auto value_of = [&](const Ingredient& one) {
      if (one.kind == Ingredient::Kind::constant) return one.value;
      return one.kind == Ingredient::Kind::input ? inputs[one.index].of(first + row) : results[one.index];
    };
    for (int k = 0; k < formula_count; ++k) {
      const Ingredient* operands = formulas[k].operands;
      results[k] = compute(formulas[k].opcode, value_of(operands[0]), value_of(operands[1]), value_of(operands[2]));
    }
    const int states = arrays.states;
    for (int i = 0; i < states; ++i) initial_values[row * states + i] = value_of(values[i]);
    for (int k = 0; k < arrays.parameters; ++k)
      parameter_values[row * arrays.parameters + k] = value_of(values[states + k]);
    ends[row] = value_of(values[states + arrays.parameters]);

    for (int k = 0; k < arrays.saves; ++k) times_of_members[row * arrays.saves + k] = saved_times[k];
    for (int k = 0; k < arrays.saves * states; ++k) arrays.saved(row, 0)[k] = not_a_number;
    for (int e = 0; e < arrays.events; ++e) arrays.set_event_time(row, e, not_a_number);
    arrays.reports[row].t = not_a_number;
  }
};

/// Members of a case that are made, and stay, where a kernel works on them.
template <class ExecutionSpace>
class ResidentEnsemble {
 public:
  ResidentEnsemble(const ExecutionSpace& space, const Case& definition, const PlanData& plan, const StartRecipe& recipe)
      : space_(space), tables_(space, true) {
    // One member shows what an ordinary launch would refuse, and the times that it would save.
    EnsembleData one = make_ensemble(1, plan.model.states, plan.model.parameters, definition.start, definition.end);
    one.saves = definition.saves;
    saved_times_ = prepare_result(one, plan.model).saved_times;
    const std::optional<std::size_t> own_end = definition.members.find("end");
    if (plan.is_single && !own_end) check_span_in_single(definition.start, definition.end);

    EnsembleArrays& arrays = maker_.arrays;
    arrays.start_time = definition.start;
    arrays.states = one.states;
    arrays.parameters = one.parameters;
    arrays.saves = one.saves.size();
    arrays.events = plan.model.events;
    maker_.formulas = tables_.input(recipe.formulas);
    maker_.formula_count = static_cast<int>(recipe.formulas.size());
    maker_.values = tables_.input(recipe.values);
    maker_.saved_times = tables_.input(saved_times_);
    wait_for(space_);
  }

  /// They last until the next call. `inputs` must lie in the space's memory.
  const EnsembleArrays& make(MemberSpan span, const InputRecipe* inputs) {
    if (span.count > room_) make_room(span.count);
    maker_.first = span.first;
    maker_.inputs = inputs;
    Kokkos::parallel_for("hemiola::make_members", long_range(space_, span.count), maker_);
    wait_for(space_);
    return maker_.arrays;
  }

  const std::vector<double>& saved_times() const { return saved_times_; }

 private:
  using Memory = Kokkos::View<double*, typename ExecutionSpace::memory_space>;

  void make_room(std::int64_t members) {
    EnsembleArrays& a = maker_.arrays;
    double* reports = nullptr;
    const std::pair<double**, std::int64_t> widths[] = {{&maker_.initial_values, a.states},
                                                        {&maker_.parameter_values, a.parameters},
                                                        {&maker_.ends, 1},
                                                        {&maker_.times_of_members, a.saves},
                                                        {&a.saved_values, std::int64_t{a.saves} * a.states},
                                                        {&a.final_values, a.states},
                                                        {&a.event_times, a.events},
                                                        {&reports, sizeof(Report) / sizeof(double)}};
    std::int64_t numbers = 0;
    for (const auto& array : widths) numbers += members * array.second;
    memory_ = {};
    room_ = 0;
    memory_ = make_unset_view<Memory>("hemiola::members", numbers);
    room_ = members;
    double* next = memory_.data();
    for (const auto& [array, width] : widths) *array = std::exchange(next, next + members * width);
    a.initial_values = maker_.initial_values;
    a.parameter_values = maker_.parameter_values;
    a.ends = maker_.ends;
    a.saved_times = maker_.times_of_members;
    a.reports = reinterpret_cast<Report*>(reports);
  }

  ExecutionSpace space_;
  Mirror<ExecutionSpace> tables_;
  std::vector<double> saved_times_;
  MakeMember maker_{};
  Memory memory_;
  std::int64_t room_ = 0;
};

/// Returns `visit(space)` for the space in whose memory a kernel works.
template <class Visit>
auto on_space_of(const Kernel& kernel, const Backend& backend, const Visit& visit) {
  if (kernel.memory() == Kernel::Memory::device) return visit(started<Kokkos::DefaultExecutionSpace>());
  if (backend.kind == Backend::Kind::serial_lanes) return visit(SerialIfPresent());
  return visit(Kokkos::DefaultHostExecutionSpace());
}

}  // namespace hemiola::detail
