#include "methods/gark/tableau.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

/// Tarjan's algorithm, which finds each component after those on which it depends.
class ComponentSearch {
 public:
  explicit ComponentSearch(const Tableau& tableau) : tableau_(tableau), depth_(tableau.size(), unvisited) {}

  /// Returns the lowest place on the stack that the node leads back to.
  int visit(int node) {
    if (depth_[node] != unvisited) return depth_[node];
    const int depth = depth_[node] = static_cast<int>(stack_.size());
    stack_.push_back(node);
    int lowest = depth;
    for (const Value* row : {&tableau_[node].alpha, &tableau_[node].gamma}) {
      for (const auto& term : row->weights()) lowest = std::min(lowest, visit(term.first));
    }
    if (lowest < depth) return lowest;

    for (const int member : groups.emplace_back(stack_.begin() + depth, stack_.end())) depth_[member] = tableau_.size();
    stack_.resize(depth);
    return tableau_.size();
  }

  std::vector<std::vector<int>> groups;

 private:
  static constexpr int unvisited = -1;

  const Tableau& tableau_;
  std::vector<int> depth_;
  std::vector<int> stack_;
};

}  // namespace

Values Tableau::add_stages(int level, std::size_t count) {
  Values stages;
  while (stages.size() < count) {
    stages.emplace_back(size());
    Node& node = nodes_.emplace_back();
    node.level = level;
    node.is_stage = true;
  }
  return stages;
}

void Tableau::define(const Value& stage, const Value& alpha, const Value& gamma) {
  Node& node = nodes_[stage.weights().begin()->first];
  node.alpha = alpha;
  node.gamma = gamma;
  node.turn = turns_++;
}

Value Tableau::sum(int level, const Value& terms, std::optional<double> ends) {
  if (const auto known = sums_.find(terms.weights()); known != sums_.end()) return Value(known->second);
  if (terms.weights().size() <= 1 && !ends) return terms;
  nodes_.push_back({level, false, terms, {}, turns_++, row_sum(terms, level), ends});
  return Value(sums_[terms.weights()] = size() - 1);
}

Value Tableau::terms_on(const Value& row, int level) const {
  Value terms;
  for (const auto& [node, weight] : row.weights()) terms.add(nodes_[node].level == level ? weight : 0, Value(node));
  return terms;
}

double Tableau::row_sum(const Value& row, int level) const {
  double sum = 0;
  for (const auto& [node, weight] : row.weights())
    sum += nodes_[node].level == level ? weight * nodes_[node].weight : 0;
  return std::abs(sum - 1) < 1e-13 ? 1 : sum;
}

/// Micro-steps go in order, and a slower stage is computed when the first of them needs it.
std::vector<std::vector<int>> schedule(const Tableau& tableau) {
  std::vector<int> by_turn(tableau.size());
  for (int node = 0; node < tableau.size(); ++node) by_turn[tableau[node].turn] = node;
  ComponentSearch search(tableau);
  for (const int node : by_turn) search.visit(node);
  for (std::vector<int>& group : search.groups) {
    std::sort(group.begin(), group.end(), [&](int a, int b) { return tableau[a].turn < tableau[b].turn; });
  }
  return search.groups;
}

}  // namespace hemiola::detail
