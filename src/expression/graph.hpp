#pragma once

#include <hemiola/kernels/expression/code.hpp>

#include "support/id_table.hpp"

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace hemiola::detail {

class Graph;

/// A handle to a vertex, with which new ones can be written as arithmetic.
struct Expression {
  Graph* graph = nullptr;
  int id = -1;

  Opcode opcode() const;
  Expression operand(int k) const;  ///< Its id is -1 where there are fewer.
  std::optional<double> constant() const;
  bool is(double value) const { return constant() == value; }
};

/// Expressions in which each distinct subexpression stands once. A vertex comes after all its operands.
class Graph {
 public:
  struct Vertex {
    Opcode opcode;
    std::array<int, 3> operands;  ///< -1 where there are fewer.
    int index;                    ///< Of an input.
    double value;                 ///< Of a constant.
  };

  Graph() = default;
  ~Graph() = default;
  // Expressions point to their graph, so it stays in its place. A copy has the same ids.
  explicit Graph(const Graph&) = default;
  Graph& operator=(const Graph&) = delete;
  Graph(Graph&&) = delete;
  Graph& operator=(Graph&&) = delete;

  Expression constant(double value);
  Expression input(Opcode opcode, int index = 0);

  /// Folds constants, drops zeros and ones, and writes whole powers as products.
  Expression apply(Opcode opcode, Expression a, Expression b = {}, Expression c = {});

  const Vertex& operator[](int id) const { return vertices_[id]; }
  int size() const { return static_cast<int>(vertices_.size()); }

  /// The vertices from which these expressions are computed, themselves included, in order.
  std::vector<int> ancestry(const std::vector<Expression>& roots) const;

 private:
  Expression find_or_add(const Vertex& vertex);
  std::optional<Expression> simplified(Opcode opcode, Expression a, Expression b, Expression c);
  std::optional<Expression> simplified_power(Expression base, Expression exponent);

  std::vector<Vertex> vertices_;
  IdTable ids_;
};

/// Computes some expressions that read only parameters, without their graph.
class Formulae {
 public:
  explicit Formulae(const std::vector<Expression>& roots);

  /// Parameters with a negative index are 0.
  std::vector<double> operator()(const std::vector<double>& parameters) const;

  /// Their operands, and the roots, are places in this list.
  const std::vector<Graph::Vertex>& vertices() const { return vertices_; }
  const std::vector<int>& roots() const { return roots_; }

 private:
  std::vector<Graph::Vertex> vertices_;
  std::vector<int> roots_;
};

inline Opcode Expression::opcode() const { return (*graph)[id].opcode; }
inline Expression Expression::operand(int k) const { return {graph, (*graph)[id].operands.at(k)}; }

inline Expression apply(Opcode opcode, Expression a, Expression b = {}, Expression c = {}) {
  return a.graph->apply(opcode, a, b, c);
}

inline bool is_condition(Opcode opcode) { return opcode >= Opcode::less && opcode <= Opcode::negation; }

/// The same functions, with `replacement(input)` in the place of each input or constant.
std::vector<Expression> with_inputs(const std::vector<Expression>& functions,
                                    const std::function<Expression(Expression)>& replacement);

/// The same functions of the inputs `time_direction` and `direction`, in the place of the time and the states.
std::vector<Expression> at_far_point(const std::vector<Expression>& functions);

inline Expression operator-(Expression a) { return apply(Opcode::negate, a); }
inline Expression operator+(Expression a, Expression b) { return apply(Opcode::add, a, b); }
inline Expression operator-(Expression a, Expression b) { return apply(Opcode::subtract, a, b); }
inline Expression operator*(Expression a, Expression b) { return apply(Opcode::multiply, a, b); }
inline Expression operator/(Expression a, Expression b) { return apply(Opcode::divide, a, b); }
inline Expression operator<(Expression a, Expression b) { return apply(Opcode::less, a, b); }
inline Expression select(Expression condition, Expression yes, Expression no) {
  return apply(Opcode::select, condition, yes, no);
}

}  // namespace hemiola::detail
