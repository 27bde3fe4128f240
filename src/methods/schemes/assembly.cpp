#include "methods/schemes/assembly.hpp"

#include <algorithm>
#include <stdexcept>

namespace hemiola::detail {
namespace {

using Kind = Operation::Kind;

/// For each source, the last one during which it must still be there.
std::vector<int> last_uses(const LiveDrafts& live) {
  std::vector<int> last_use(live.rbegin()->first + 1);
  for (const auto& [source, draft] : live) {
    for (const int input : inputs_of(draft)) last_use[input] = source;
    if (draft.operation.kind != Kind::repeat) continue;
    // The next sweep reads again what this one has read from outside.
    const int first = draft.operation.count;
    for (auto within = live.lower_bound(first); within->first != source; ++within) {
      for (const int input : inputs_of(within->second)) {
        if (input < first) last_use[input] = source;
      }
    }
  }
  return last_use;
}

bool has_result(Kind kind) {
  return kind != Kind::remember && kind != Kind::watch && kind != Kind::repeat && kind != Kind::finish;
}

}  // namespace

Assembler::Assembler(const Split& split, bool estimates, PlanData& plan)
    : split_(split),
      estimates_(estimates),
      plan_(plan),
      scheme_(plan.plan.schemes[split.rate()]),
      slot_rates_{split.rate()} {
  scheme_.first_gear = static_cast<int>(plan.gears.size());
}

Gear& Assembler::add_gear(const Formulas& formulas) {
  Gear gear{};
  gear.entry = append(formulas.step);
  for (auto op = plan_.operations.begin() + gear.entry; op != plan_.operations.end(); ++op) {
    if ((op->parts & split_.slow()) != 0) gear.slow_work += work_of(op->kind);
    if ((op->parts & split_.fast) != 0) gear.fast_work += work_of(op->kind);
  }
  gear.start_up = scheme_.past_slopes + scheme_.memories > 0 ? append(formulas.start_up) : gear.entry;
  ++scheme_.gears;
  return plan_.gears.emplace_back(gear);
}

/// Returns the index of the first operation.
int Assembler::append(const Formula& formula) {
  const LiveDrafts live = select_live(draft_step(formula, split_, estimates_), plan_.model.events > 0);
  const std::vector<int> slot_of = assign_slots(live);
  const auto first = static_cast<int>(plan_.operations.size());
  for (const auto& [source, draft] : live) {
    Operation op = draft.operation;
    const auto listed = static_cast<int>(draft.list.size());
    if (listed > Operation::most_powers) throw std::length_error("its forcing has a degree above 3");
    if (has_result(op.kind)) op.target = slot_of.at(source);
    op.argument = store(draft.argument, slot_of);
    op.second = store(draft.second, slot_of);
    for (int k = 0; k < listed; ++k) op.list[k] = store(draft.list[k], slot_of);
    if (op.kind == Kind::repeat)
      op.count =
          static_cast<int>(plan_.operations.size() - std::distance(live.lower_bound(op.count), live.find(source)));
    make_room_for(op, listed);
    plan_.operations.push_back(op);
  }
  return first;
}

/// Gives each result the first slot of its rate that nothing later reads. An operation reads all its inputs before it
/// writes.
std::vector<int> Assembler::assign_slots(const LiveDrafts& live) {
  const std::vector<int> last_use = last_uses(live);
  std::vector<int> slot_of(last_use.size());
  std::vector<int> taken_until(slot_rates_.size());
  for (const auto& [source, draft] : live) {
    if (!has_result(draft.operation.kind)) continue;
    std::size_t slot = 1;
    while (slot < slot_rates_.size() && (taken_until[slot] > source || slot_rates_[slot] != draft.operation.rate))
      ++slot;
    if (slot == Scheme::most_slots) throw std::length_error("too many of its stages are needed at once");
    if (slot == slot_rates_.size()) {
      slot_rates_.push_back(draft.operation.rate);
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
  if (op.kind == Kind::flow) scheme_.powers = std::max(scheme_.powers, listed);
  if (op.kind == Kind::past_slopes) scheme_.past_slopes = std::max(scheme_.past_slopes, op.count - 1);
  if (op.kind == Kind::remember) scheme_.memories = std::max(scheme_.memories, op.count + 1);
  if (op.kind != Kind::implicit && op.kind != Kind::linearize && op.kind != Kind::linear) return;
  const auto is_usable = [&](Parts parts) { return parts == op.parts || parts == 0; };
  Parts* const matrix = std::find_if(scheme_.implicit_parts, std::end(scheme_.implicit_parts), is_usable);
  if (matrix == std::end(scheme_.implicit_parts)) throw std::length_error("it needs too many matrices");
  *matrix = op.parts;
  op.matrix = static_cast<int>(matrix - scheme_.implicit_parts);
}

}  // namespace hemiola::detail
