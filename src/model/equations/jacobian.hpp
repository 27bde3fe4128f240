#pragma once

#include "expression/compiler.hpp"
#include "model/equations/state_order.hpp"
#include "sparse/pattern.hpp"

namespace hemiola::detail {

/// Owns the patterns of the Jacobian of some equations, as a SparseTangentLu reads them.
class JacobianPattern {
 public:
  JacobianPattern() = default;

  /// `f` has the equations of the leading positions. The states from `shared` on are tangents of those before, whose
  /// factors they share. `rows` gets what linearises each equation.
  JacobianPattern(const std::vector<Expression>& f, const StateOrder& order, int shared, std::vector<Stores>& rows);

  Sparsity sparsity() const { return own_.sparsity(); }

  template <class Mirror>
  std::pair<SparsePattern, TangentPattern> placed(Mirror& mirror) const {
    SparsePattern pattern = own_.placed(mirror);
    pattern.state = mirror.input(positions_);
    pattern.entries += static_cast<int>(by_.size());
    return {pattern, {directions_, pattern.state + pattern.size, mirror.input(row_start_), mirror.input(by_)}};
  }

 private:
  OrderedPattern own_;  ///< Of the states that are no tangents.
  int directions_ = 0;
  std::vector<int> positions_;  ///< Of its unknowns, and then of their tangents along each direction.
  std::vector<int> row_start_;
  std::vector<int> by_;
};

}  // namespace hemiola::detail
