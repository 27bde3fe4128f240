#include "schemes/assembly.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

namespace hemiola::detail {
namespace {

using Kind = Operation::Kind;
using Sources = std::set<int>;

void add_sources(Sources& sources, const Value& value) {
  for (const auto& term : value.weights()) sources.insert(term.first);
}

Sources inputs_of(const Draft& draft) {
  Sources sources;
  add_sources(sources, draft.argument);
  add_sources(sources, draft.second);
  for (const Value& value : draft.list) add_sources(sources, value);
  return sources;
}

/// Adds everything from which these sources are computed.
Sources with_ancestors(const std::vector<Draft>& drafts, Sources sources) {
  for (auto source = static_cast<int>(drafts.size()); source > 0; --source) {
    if (sources.count(source) > 0) sources.merge(inputs_of(drafts[source - 1]));
  }
  return sources;
}

/// A step's drafts that are to be carried out, by their source.
using Live = std::map<int, Draft>;

Live select_live(const std::vector<Draft>& drafts) {
  Sources result;
  add_sources(result, drafts.back().argument);
  const Sources for_result = with_ancestors(drafts, result);
  const auto finish = static_cast<int>(drafts.size());

  Live live;
  for (const int source : with_ancestors(drafts, {finish})) {
    if (source == 0) continue;
    Draft& draft = live[source] = drafts[source - 1];
    draft.operation.only_estimates = source != finish && for_result.count(source) == 0;
  }
  return live;
}

/// One slope at the start is kept between attempts: if possible, one that the step also takes at its result.
void mark_kept_slopes(Live& live) {
  const auto find_slope = [&](double c, const Value& state, Parts parts) -> Operation* {
    for (auto& entry : live) {
      Operation& op = entry.second.operation;
      if (op.kind == Kind::slope && op.c == c && entry.second.argument == state && (parts == 0 || op.parts == parts)) {
        return &op;
      }
    }
    return nullptr;
  };
  Operation* last = find_slope(1, live.rbegin()->second.argument, 0);
  Operation* first = last != nullptr ? find_slope(0, Value(0), last->parts) : nullptr;
  if (first != nullptr && !first->only_estimates) {
    last->is_last_slope = true;
  } else {
    first = find_slope(0, Value(0), 0);
  }
  if (first != nullptr && !first->only_estimates) first->is_first_slope = true;
}

void mark_flows(Live& live) {
  Sources path;
  add_sources(path, live.rbegin()->second.argument);
  std::vector<Operation*> flows;
  for (auto entry = live.rbegin(); entry != live.rend(); ++entry) {
    Operation& op = entry->second.operation;
    op.is_watched = (op.kind == Kind::flow || op.kind == Kind::sum) && path.count(entry->first) > 0;
    if (op.is_watched) add_sources(path, entry->second.argument);
    if (op.kind == Kind::flow) flows.push_back(&op);
  }
  for (auto flow = flows.begin(); flow != flows.end(); ++flow) {
    const auto same_start = [&](const Operation* earlier) { return earlier->c == (*flow)->c; };
    const auto earlier = std::find_if(flow + 1, flows.end(), same_start);
    if (earlier != flows.end()) (*flow)->repeats = (*earlier)->is_repeated = true;
  }
}

/// Gives each result the first slot that nothing later reads. An operation reads all its inputs before it writes.
std::map<int, int> assign_slots(const Live& live) {
  std::map<int, int> last_use;
  for (const auto& [source, draft] : live) {
    for (const int input : inputs_of(draft)) last_use[input] = source;
  }
  std::map<int, int> slot_of = {{0, 0}};
  std::vector<int> taken_until = {live.rbegin()->first + 1};
  for (const auto& entry : live) {
    const int source = entry.first;
    auto slot = std::find_if(taken_until.begin(), taken_until.end(), [&](int until) { return until <= source; });
    if (slot == taken_until.end()) slot = taken_until.insert(slot, 0);
    *slot = last_use[source];
    slot_of[source] = static_cast<int>(slot - taken_until.begin());
  }
  return slot_of;
}

void append(const Live& live, Scheme& scheme, PlanData& plan) {
  const std::map<int, int> slot_of = assign_slots(live);
  const auto store = [&](const Value& value) {
    const SchemeSum sum{static_cast<int>(plan.terms.size()), static_cast<int>(value.weights().size())};
    // The increments are summed before the state, which is larger and comes first, is added to them.
    for (auto term = value.weights().rbegin(); term != value.weights().rend(); ++term) {
      plan.terms.push_back({slot_of.at(term->first), term->second});
    }
    return sum;
  };

  for (const auto& [source, draft] : live) {
    Operation op = draft.operation;
    const auto listed = static_cast<int>(draft.list.size());
    if (listed > Operation::most_powers) throw std::length_error("its forcing has a degree above 3");
    op.target = slot_of.at(source);
    op.argument = store(draft.argument);
    op.second = store(draft.second);
    for (int k = 0; k < listed; ++k) op.list[k] = store(draft.list[k]);
    if (op.kind == Kind::finish) op.count = listed;
    plan.operations.push_back(op);

    scheme.slots = std::max(scheme.slots, op.target + 1);
    if (op.kind == Kind::flow) scheme.powers = std::max(scheme.powers, listed);
    if (op.kind == Kind::past_slopes) scheme.past_slopes = std::max(scheme.past_slopes, op.count - 1);
    if (op.kind == Kind::implicit || op.kind == Kind::linearize) scheme.implicit_parts = op.parts;
  }
  if (scheme.slots > Scheme::most_slots) throw std::length_error("it has too many stages");
}

}  // namespace

int assemble(const Formula& formula, const Split& split, bool estimates, Scheme& scheme, PlanData& plan) {
  std::vector<Draft> drafts;
  StepWriter step(split, drafts);
  const Outcome outcome = formula(step);
  Operation finish{};
  finish.kind = Kind::finish;
  drafts.push_back({finish, outcome.result, {}, estimates ? outcome.errors : Values()});

  Live live = select_live(drafts);
  mark_kept_slopes(live);
  mark_flows(live);
  const auto first = static_cast<int>(plan.operations.size());
  append(live, scheme, plan);
  return first;
}

}  // namespace hemiola::detail
