#include "methods/schemes/assembly.hpp"

#include <algorithm>
#include <stdexcept>

namespace hemiola::detail {
namespace {

using Kind = Operation::Kind;

/// For each source, the last one during which it must still be there.
std::vector<int> last_uses(const LiveOperations& live) {
  std::vector<int> last_use(live.rbegin()->first + 1);
  for (const auto& [source, symbolic] : live) {
    for (const int input : inputs_of(symbolic)) last_use[input] = source;
    if (symbolic.operation.kind != Kind::repeat) continue;
    // The next sweep reads again what this one has read from outside.
    const int first = symbolic.operation.sweep_start;
    for (auto within = live.lower_bound(first); within->first != source; ++within) {
      for (const int input : inputs_of(within->second)) {
        if (input < first) last_use[input] = source;
      }
    }
  }
  return last_use;
}

bool has_result(Kind kind) {
  return kind != Kind::remember && kind != Kind::waive && kind != Kind::watch && kind != Kind::repeat &&
         kind != Kind::finish;
}

}  // namespace

Assembler::Assembler(const Split& split, bool estimates, PlanData& plan)
    : split_(split),
      estimates_(estimates),
      plan_(plan),
      scheme_(plan.plan.schemes[split.rate()]),
      slot_rates_{split.rate()} {
  scheme_.first_schedule = static_cast<int>(plan.schedules.size());
}

Schedule& Assembler::add_schedule(const Formulas& formulas) {
  Schedule schedule{};
  schedule.entry = append(formulas.step);
  for (auto op = plan_.operations.begin() + schedule.entry; op != plan_.operations.end(); ++op) {
    if ((op->parts & split_.slow()) != 0) schedule.slow_work += work_of(op->kind);
    if ((op->parts & split_.fast) != 0) schedule.fast_work += work_of(op->kind);
  }
  schedule.start_up = scheme_.past_slopes + scheme_.memories > 0 ? append(formulas.start_up) : schedule.entry;
  ++scheme_.schedules;
  return plan_.schedules.emplace_back(schedule);
}

/// Returns the index of the first operation.
int Assembler::append(const Formula& formula) {
  const LiveOperations live = select_live(symbolic_step(formula, split_, estimates_), plan_.model.events > 0);
  const std::vector<int> slot_of = assign_slots(live);
  const auto first = static_cast<int>(plan_.operations.size());
  for (const auto& [source, symbolic] : live) {
    Operation op = symbolic.operation;
    const auto listed = static_cast<int>(symbolic.list.size());
    if (listed > Operation::most_powers) throw std::length_error("its forcing has a degree above 3");
    if (has_result(op.kind)) op.target = slot_of.at(source);
    op.argument = store(symbolic.argument, slot_of);
    op.second = store(symbolic.second, slot_of);
    for (int k = 0; k < listed; ++k) op.list[k] = store(symbolic.list[k], slot_of);
    if (op.kind == Kind::repeat)
      op.sweep_start = static_cast<int>(plan_.operations.size() -
                                        std::distance(live.lower_bound(op.sweep_start), live.find(source)));
    make_room_for(op, listed);
    plan_.operations.push_back(op);
  }
  return first;
}

/// Gives each result the first slot of its rate that nothing later reads. An operation reads all its inputs before it
/// writes.
std::vector<int> Assembler::assign_slots(const LiveOperations& live) {
  const std::vector<int> last_use = last_uses(live);
  std::vector<int> slot_of(last_use.size());
  std::vector<int> taken_until(slot_rates_.size());
  for (const auto& [source, symbolic] : live) {
    if (!has_result(symbolic.operation.kind)) continue;
    std::size_t slot = 1;
    while (slot < slot_rates_.size() && (taken_until[slot] > source || slot_rates_[slot] != symbolic.operation.rate))
      ++slot;
    if (slot == Scheme::most_slots) throw std::length_error("too many of its stages are needed at once");
    if (slot == slot_rates_.size()) {
      slot_rates_.push_back(symbolic.operation.rate);
      taken_until.push_back(0);
    }
    taken_until[slot] = last_use[source];
    slot_of[source] = static_cast<int>(slot);
  }
  scheme_.slots = static_cast<int>(slot_rates_.size());
  return slot_of;
}

SchemeSum Assembler::store(const Value& value, const std::vector<int>& slot_of) {
  const SchemeSum sum{static_cast<int>(plan_.terms.size()), static_cast<int>(value.weights().size())};
  if (sum.count > SchemeSum::most_terms) throw std::length_error("one of its stages has too many terms");
  // The increments are summed before the state, which is larger and comes first, is added to them.
  for (auto term = value.weights().rbegin(); term != value.weights().rend(); ++term) {
    plan_.terms.push_back({slot_of.at(term->first), term->second});
  }
  return sum;
}

void Assembler::make_room_for(Operation& op, int listed) {
  if (op.kind == Kind::fast_solve) scheme_.powers = std::max(scheme_.powers, listed);
  if (op.kind == Kind::past_slopes) scheme_.past_slopes = std::max(scheme_.past_slopes, op.slopes - 1);
  if (op.kind == Kind::remember) scheme_.memories = std::max(scheme_.memories, op.memory + 1);
  if (op.kind != Kind::implicit && op.kind != Kind::linearize && op.kind != Kind::linear) return;
  const auto is_usable = [&](Parts parts) { return parts == op.parts || parts == 0; };
  Parts* const matrix = std::find_if(scheme_.implicit_parts, std::end(scheme_.implicit_parts), is_usable);
  if (matrix == std::end(scheme_.implicit_parts)) throw std::length_error("it needs too many matrices");
  *matrix = op.parts;
  op.matrix = static_cast<int>(matrix - scheme_.implicit_parts);
}

}  // namespace hemiola::detail
