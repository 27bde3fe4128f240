#include "native/schedule.hpp"

#include "native/uses.hpp"
#include "support/size_of.hpp"

#include <algorithm>
#include <queue>

namespace hemiola::detail::native {
namespace {

std::vector<Node> in_order(const std::vector<Node>& nodes, const std::vector<int>& order) {
  std::vector<int> position(nodes.size(), -1);
  std::vector<Node> ordered;
  ordered.reserve(order.size());
  for (const int id : order) {
    position[id] = size_of(ordered);
    for (int& operand : ordered.emplace_back(nodes[id]).operands) operand = operand < 0 ? -1 : position[operand];
  }
  return ordered;
}

/// How often the effects need each node, directly or not.
std::vector<int> count_uses(const std::vector<Node>& nodes) {
  std::vector<int> uses(nodes.size());
  for (int id = size_of(nodes) - 1; id >= 0; --id) {
    if (uses[id] == 0 && !is_effect(nodes[id].op)) continue;
    for (const int operand : nodes[id].operands) {
      if (operand >= 0) ++uses[operand];
    }
  }
  return uses;
}

/// Of two products, a sum takes in the later one, for which it would have to wait.
void fuse_products(std::vector<Node>& nodes) {
  const std::vector<int> uses = count_uses(nodes);
  for (Node& sum : nodes) {
    if (!sum.may_fuse) continue;
    const auto [a, b, unused] = sum.operands;
    const auto is_free_product = [&](int id) { return nodes[id].op == Op::multiply && uses[id] == 1; };
    const bool takes_first = is_free_product(a) && (a > b || !is_free_product(b));
    if (!takes_first && !is_free_product(b)) continue;
    const Node& product = nodes[takes_first ? a : b];
    const Op difference = takes_first ? Op::multiply_subtract : Op::subtract_product;
    sum = {sum.op == Op::add ? Op::multiply_add : difference,
           false,
           {product.operands[0], product.operands[1], takes_first ? b : a}};
  }
}

/// Each value comes just before the first that needs it. A sum of many terms then stays in its register, however
/// scattered its updates were.
std::vector<int> order_of_demand(const std::vector<Node>& nodes) {
  std::vector<int> order;
  std::vector<bool> is_done(nodes.size());
  std::vector<int> path;
  for (int root = 0; root < size_of(nodes); ++root) {
    if (is_effect(nodes[root].op)) path.push_back(root);
    while (!path.empty()) {
      int oldest = path.back();
      for (const int operand : nodes[path.back()].operands) {
        if (operand >= 0 && !is_done[operand]) oldest = std::min(oldest, operand);
      }
      if (oldest != path.back()) {
        path.push_back(oldest);
        continue;
      }
      is_done[oldest] = true;
      order.push_back(oldest);
      path.pop_back();
    }
  }
  return order;
}

/// Each node becomes one for each pack, except that the packs share their constants, and each two a guard.
Listing widened(const Listing& listing, const Layout& layout) {
  const int packs = layout.packs;
  Listing wide{listing.name, {}, std::vector<Place>(listing.places.size() * packs)};
  std::vector<int> first(listing.nodes.size());
  const auto is_shared = [](Op op) { return op == Op::constant || op == Op::all_lanes; };
  const auto in_pack = [&](int id, int pack) {
    return id < 0 ? -1 : first[id] + (is_shared(listing.nodes[id].op) ? 0 : pack);
  };
  for (int id = 0; id < size_of(listing.nodes); ++id) {
    const Node& node = listing.nodes[id];
    first[id] = size_of(wide.nodes);
    for (int pack = 0; pack < (is_shared(node.op) ? 1 : packs); ++pack) {
      if (node.op == Op::guard && pack % 2 == 1) {
        wide.nodes.back().operands[1] = in_pack(node.operands[0], pack);
        continue;
      }
      Node& copy = wide.nodes.emplace_back(node);
      for (int& operand : copy.operands) operand = in_pack(operand, pack);
      if (node.op == Op::guard) copy.operands[1] = copy.operands[0];
      const bool is_of_mask = node.op == Op::load_mask || node.op == Op::store_mask;
      if (!is_of_mask && node.op != Op::load && node.op != Op::store) continue;
      copy.word = node.word * packs + pack;
      Place& place = wide.places[copy.word] = listing.places[node.word];
      place.offset += std::ptrdiff_t{pack} * (is_of_mask ? layout.mask_bytes() : layout.pack_bytes);
    }
  }
  return wide;
}

/// In cycles, for recent processors of either maker.
int latency_of(Op op) {
  if (op == Op::divide || op == Op::sqrt) return op == Op::divide ? 13 : 19;
  if (is_in_memory(op) || is_effect(op)) return 0;
  if (op >= Op::less && op <= Op::equal) return 6;
  if (op == Op::multiply || (op >= Op::floor && op <= Op::scale)) return 3;
  return op >= Op::multiply_add && op <= Op::subtract_product ? 4 : 2;
}

/// For each node, the cycles from its start to the end of the longest chain through it.
std::vector<int> cycles_to_end(const std::vector<Node>& nodes, const Uses& uses) {
  std::vector<int> cycles(nodes.size());
  for (int id = size_of(nodes) - 1; id >= 0; --id) {
    std::for_each(uses.begin(id), uses.end(id), [&](int user) { cycles[id] = std::max(cycles[id], cycles[user]); });
    cycles[id] += latency_of(nodes[id].op);
  }
  return cycles;
}

/// A processor looks only some dozens of waiting instructions ahead. So wherever one would wait for its operands, this
/// draws forward another from within `window` places, as a processor that looked further would.
std::vector<int> order_of_readiness(const std::vector<Node>& nodes, int window) {
  constexpr int issued_per_cycle = 2;
  constexpr int places_per_cycle_of_urgency = 4;
  const Uses uses(nodes);
  const std::vector<int> urgency = cycles_to_end(nodes, uses);

  std::vector<int> order;
  std::vector<int> work;
  std::vector<int> missing(nodes.size());  // Operands, and for an effect the one before it.
  std::vector<int> next_effect(nodes.size(), -1);
  for (int id = 0, effect = -1; id < size_of(nodes); ++id) {
    (is_in_memory(nodes[id].op) ? order : work).push_back(id);
    for (const int operand : nodes[id].operands)
      missing[id] += operand >= 0 && !is_in_memory(nodes[operand].op) ? 1 : 0;
    if (!is_effect(nodes[id].op)) continue;
    missing[id] += effect >= 0 ? 1 : 0;
    if (effect >= 0) next_effect[effect] = id;
    effect = id;
  }

  using LeastFirst = std::priority_queue<std::pair<int, int>, std::vector<std::pair<int, int>>, std::greater<>>;
  LeastFirst waiting;  // By the time at which their operands are there.
  LeastFirst ready;    // By their place, less their urgency.
  std::vector<int> ready_at(nodes.size());
  std::vector<bool> is_done(nodes.size());
  int now = 0;  // In instructions issued.
  int seen = 0;
  for (int oldest = 0; oldest < size_of(work);) {
    for (; seen < std::min(oldest + window, size_of(work)); ++seen) {
      if (missing[work[seen]] == 0) waiting.emplace(ready_at[work[seen]], work[seen]);
    }
    if (ready.empty()) now = std::max(now, waiting.top().first);
    for (; !waiting.empty() && waiting.top().first <= now; waiting.pop()) {
      const int id = waiting.top().second;
      ready.emplace(id - places_per_cycle_of_urgency * urgency[id], id);
    }
    const int id = ready.top().second;
    ready.pop();
    order.push_back(id);
    is_done[id] = true;
    const auto release = [&](int user) {
      ready_at[user] = std::max(ready_at[user], now + issued_per_cycle * latency_of(nodes[id].op));
      if (--missing[user] == 0 && user <= work[seen - 1]) waiting.emplace(ready_at[user], user);
    };
    std::for_each(uses.begin(id), uses.end(id), release);
    if (next_effect[id] >= 0) release(next_effect[id]);
    now += is_effect(nodes[id].op) ? 0 : 1;
    while (oldest < size_of(work) && is_done[work[oldest]]) ++oldest;
  }
  return order;
}

}  // namespace

Listing in_order_of_demand(Listing listing) {
  fuse_products(listing.nodes);
  listing.nodes = in_order(listing.nodes, order_of_demand(listing.nodes));
  return listing;
}

Listing scheduled(Listing listing, const Layout& layout) {
  listing = widened(in_order_of_demand(std::move(listing)), layout);
  // What is drawn forward needs registers, of which AVX2 has half as many.
  listing.nodes = in_order(listing.nodes, order_of_readiness(listing.nodes, layout.has_avx512() ? 96 : 28));
  return listing;
}

}  // namespace hemiola::detail::native
