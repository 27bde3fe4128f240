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
void mark_ancestors(const std::vector<Draft>& drafts, Sources open, std::vector<bool>& is_marked) {
  while (!open.empty()) {
    const int source = open.back();
    open.pop_back();
    if (source == 0 || is_marked[source]) continue;
    is_marked[source] = true;
    const Sources inputs = inputs_of(drafts[source - 1]);
    open.insert(open.end(), inputs.begin(), inputs.end());
    open.push_back(drafts[source - 1].repeated_by);
  }
}

/// One slow slope at the start is kept between attempts: if possible, one that the estimate also takes at the result.
void mark_kept_slopes(LiveDrafts& live) {
  const Draft& finish = live.rbegin()->second;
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
  if (first != nullptr && !first->only_estimates) {
    last->is_last_slope = true;
  } else {
    first = find_slope(0, Value(0), 0);
  }
  if (first != nullptr && !first->only_estimates) first->is_first_slope = true;
}

void mark_flows(LiveDrafts& live) {
  Sources path;
  add_sources(path, live.rbegin()->second.argument);
  std::vector<Operation*> flows;
  for (auto entry = live.rbegin(); entry != live.rend(); ++entry) {
    Operation& op = entry->second.operation;
    const bool may_lead_there = op.kind == Kind::flow || (op.kind == Kind::sum && op.parts == 0);
    op.is_watched = may_lead_there && std::find(path.begin(), path.end(), entry->first) != path.end();
    if (op.is_watched) add_sources(path, entry->second.argument);
    if (op.kind == Kind::flow) flows.push_back(&op);
  }
  for (auto flow = flows.begin(); flow != flows.end(); ++flow) {
    const auto same_start = [&](const Operation* earlier) { return earlier->c == (*flow)->c; };
    const auto earlier = std::find_if(flow + 1, flows.end(), same_start);
    if (earlier != flows.end()) (*flow)->repeats = (*earlier)->is_repeated = true;
  }
}

}  // namespace

std::vector<int> inputs_of(const Draft& draft) {
  Sources sources;
  sources.reserve(SchemeSum::most_terms);
  add_sources(sources, draft.argument);
  add_sources(sources, draft.second);
  for (const Value& value : draft.list) add_sources(sources, value);
  return sources;
}

LiveDrafts select_live(std::vector<Draft> drafts, bool has_events) {
  const auto finish = static_cast<int>(drafts.size());
  Sources results;
  add_sources(results, drafts.back().argument);
  for (int source = 1; source < finish; ++source) {
    if (drafts[source - 1].operation.kind == Kind::remember) results.push_back(source);
  }
  std::vector<bool> is_for_result(finish + 1);
  mark_ancestors(drafts, results, is_for_result);
  std::vector<bool> is_live = is_for_result;
  mark_ancestors(drafts, {finish}, is_live);

  LiveDrafts live;
  for (int source = 1; source <= finish; ++source) {
    Draft& draft = drafts[source - 1];
    if (is_live[source]) {
      (live[source] = std::move(draft)).operation.only_estimates = source != finish && !is_for_result[source];
    } else if (has_events && draft.operation.kind == Kind::watch) {
      const Sources inputs = inputs_of(draft);
      const auto is_at_hand = [&](int input) { return input == 0 || is_for_result[input]; };
      if (std::all_of(inputs.begin(), inputs.end(), is_at_hand)) live[source] = std::move(draft);
    }
  }
  mark_kept_slopes(live);
  mark_flows(live);
  return live;
}

}  // namespace hemiola::detail
