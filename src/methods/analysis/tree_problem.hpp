#pragma once

#include "methods/analysis/exact_step.hpp"

namespace hemiola::detail {

/// Butcher's system, which has a state for each coloured rooted tree. That state's slope is the product of the states
/// of its subtrees, and belongs to the part of its root's colour. A subtree may also be the time. One step from 0 then
/// yields a method's elementary weights, and the order conditions say that they are the exact solution.
class TreeProblem final : public TestProblem {
 public:
  struct Colour {
    Parts parts;
    char letter;
  };

  TreeProblem(const std::vector<Colour>& colours, int highest_order);

  std::size_t size() const { return trees_.size(); }
  int order(std::size_t tree) const { return trees_[tree].order; }

  /// At t = 1. It grows as the power of t that is its order.
  double exact(std::size_t tree) const { return trees_[tree].exact; }

  /// Such as "S[F,F[t]]".
  std::string name(std::size_t tree) const;

  Numbers slope(Parts parts, double t, const Numbers& y) const override;
  Numbers derivative(Parts parts, double t, const Numbers& y, double dt, const Numbers& dy) const override;
  Numbers fast_solve(Parts parts, double t, double length, const Numbers& start,
                     const std::vector<Numbers>& forcing) const override;
  Numbers fixed_point(std::size_t size, const Map& map) const override;

 private:
  static constexpr int time_leaf = -1;

  struct Tree {
    Colour colour;
    int order;
    double exact;
    std::vector<int> subtrees;
  };

  void grow(const Tree& stump, int least_subtree, int order, int known);

  std::vector<Tree> trees_;  ///< By rising order.
  int highest_order_;
};

}  // namespace hemiola::detail
