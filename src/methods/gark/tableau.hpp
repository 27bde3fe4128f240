#pragma once

#include "methods/schemes/value.hpp"

#include <map>
#include <optional>

namespace hemiola::detail {

/// A GARK or GARK-ROW tableau (survey equations 5.4 and 7.5) in a form whose size is linear in the number of
/// micro-steps. Its columns are nodes: the stages' slopes H f, and running sums of them. A row is a Value whose sources
/// are nodes. Levels count from 0, the slowest part.
class Tableau {
 public:
  struct Node {
    int level = 0;
    bool is_stage = false;
    Value alpha;                 ///< A stage is taken at y + alpha, and a sum is alpha.
    Value gamma;                 ///< A linearly implicit stage adds H J gamma.
    int turn = 0;                ///< Counts the nodes in the order in which their rows were given.
    double weight = 1;           ///< The sum of the weights of all the slopes in it.
    std::optional<double> ends;  ///< The time at which a micro-step leaves this sum as the fastest part's increment.
  };

  explicit Tableau(int levels) : levels_(levels) {}

  int levels() const { return levels_; }
  int size() const { return static_cast<int>(nodes_.size()); }
  const Node& operator[](int node) const { return nodes_[node]; }

  /// Slopes that rows may name before `define` has given them rows of their own.
  Values add_stages(int level, std::size_t count);
  void define(const Value& stage, const Value& alpha, const Value& gamma = {});

  /// One node for this sum of one level's nodes. Equal sums share it.
  Value sum(int level, const Value& terms, std::optional<double> ends = std::nullopt);

  /// A row's terms on one level, and the sum of their weights.
  Value terms_on(const Value& row, int level) const;
  double row_sum(const Value& row, int level) const;

  double time_of(int stage) const { return row_sum(nodes_[stage].alpha, nodes_[stage].level); }

  Value increment;  ///< From y to the result.
  Value error;      ///< The result less the embedded solution.
  std::optional<int> embedded_order;

 private:
  std::vector<Node> nodes_;
  std::map<Value::Weights, int> sums_;
  int levels_;
  int turns_ = 0;
};

/// The stages and sums in an order in which they can be computed. Each group must be solved together: it is a strongly
/// connected component of the graph of dependencies (Remark 16), with its nodes in turn.
std::vector<std::vector<int>> schedule(const Tableau& tableau);

}  // namespace hemiola::detail
