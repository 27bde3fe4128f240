#include "methods/schemes/selection.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

using Kind = Operation::Kind;
using Sources = std::vector<int>;

void add_sources(Sources& sources, const Value& value) {
  for (const auto& term : value.weights()) sources.push_back(term.first);
}

/// Marks these sources, and everything from which they are computed.
void mark_ancestors(const std::vector<SymbolicOperation>& operations, Sources open, std::vector<bool>& is_marked) {
  while (!open.empty()) {
    const int source = open.back();
    open.pop_back();
    if (source == 0 || is_marked[source]) continue;
    is_marked[source] = true;
    const Sources inputs = inputs_of(operations[source - 1]);
    open.insert(open.end(), inputs.begin(), inputs.end());
    open.push_back(operations[source - 1].repeated_by);
  }
}

/// One slow slope at the start is kept between attempts: if possible, one that the estimate also takes at the result.
void mark_kept_slopes(LiveOperations& live) {
  const SymbolicOperation& finish = live.rbegin()->second;
  const auto find_slope = [&](double c, const Value& state, Parts parts) -> Operation* {
    for (auto& entry : live) {
      Operation& op = entry.second.operation;
      const bool is_slow_slope = op.kind == Kind::slope && op.rate == finish.operation.rate;
      if (is_slow_slope && op.c == c && entry.second.argument == state && (parts == 0 || op.parts == parts)) return &op;
    }
    return nullptr;
  };
  Operation* last = find_slope(1, finish.argument, 0);
  Operation* first = last != nullptr && last->only_estimates ? find_slope(0, Value(0), last->parts) : nullptr;
  if (first != nullptr) {
    last->is_last_slope = true;
    first->only_estimates = false;  // Since it is kept, no step is the dearer for it.
  } else {
    first = find_slope(0, Value(0), 0);
  }
  if (first != nullptr && !first->only_estimates) first->is_first_slope = true;
}

void mark_fast_solves(LiveOperations& live) {
  Sources path;
  add_sources(path, live.rbegin()->second.argument);
  std::vector<Operation*> fast_solves;
  for (auto entry = live.rbegin(); entry != live.rend(); ++entry) {
    Operation& op = entry->second.operation;
    const bool may_lead_there = op.kind == Kind::fast_solve || (op.kind == Kind::sum && op.parts == 0);
    op.is_watched = may_lead_there && std::find(path.begin(), path.end(), entry->first) != path.end();
    if (op.is_watched) add_sources(path, entry->second.argument);
    if (op.kind == Kind::fast_solve) fast_solves.push_back(&op);
  }
  for (auto fast_solve = fast_solves.begin(); fast_solve != fast_solves.end(); ++fast_solve) {
    const auto same_start = [&](const Operation* earlier) { return earlier->c == (*fast_solve)->c; };
    const auto earlier = std::find_if(fast_solve + 1, fast_solves.end(), same_start);
    if (earlier != fast_solves.end()) (*fast_solve)->repeats = (*earlier)->is_repeated = true;
  }
}

}  // namespace

std::vector<int> inputs_of(const SymbolicOperation& symbolic) {
  Sources sources;
  sources.reserve(SchemeSum::most_terms);
  add_sources(sources, symbolic.argument);
  add_sources(sources, symbolic.second);
  add_sources(sources, symbolic.waivers);
  for (const Value& value : symbolic.list) add_sources(sources, value);
  return sources;
}

LiveOperations select_live(std::vector<SymbolicOperation> operations, bool has_events) {
  const auto finish = static_cast<int>(operations.size());
  Sources results;
  add_sources(results, operations.back().argument);
  for (int source = 1; source < finish; ++source) {
    if (operations[source - 1].operation.kind == Kind::remember) results.push_back(source);
  }
  std::vector<bool> is_for_result(finish + 1);
  mark_ancestors(operations, results, is_for_result);
  std::vector<bool> is_live = is_for_result;
  mark_ancestors(operations, {finish}, is_live);

  LiveOperations live;
  for (int source = 1; source <= finish; ++source) {
    SymbolicOperation& symbolic = operations[source - 1];
    if (is_live[source]) {
      (live[source] = std::move(symbolic)).operation.only_estimates = source != finish && !is_for_result[source];
    } else if (has_events && symbolic.operation.kind == Kind::watch) {
      const Sources inputs = inputs_of(symbolic);
      const auto is_at_hand = [&](int input) { return input == 0 || is_for_result[input]; };
      if (std::all_of(inputs.begin(), inputs.end(), is_at_hand)) live[source] = std::move(symbolic);
    }
  }
  mark_kept_slopes(live);
  mark_fast_solves(live);
  return live;
}

}  // namespace hemiola::detail
