#pragma once

#include "expression/graph.hpp"

namespace hemiola::detail {

/// What each vertex of a graph reads. It keeps up with the graph as that grows.
class Dependence {
 public:
  explicit Dependence(const Graph& graph) : graph_(graph) {}

  bool reads_time(Expression x) { return of(x).reads_time; }
  bool reads_states(Expression x) { return of(x).state_degree > 0; }
  bool reads_time_alone(Expression x) { return reads_time(x) && !reads_states(x); }

  /// Whether it changes with time between its switches, and reads no state.
  bool flows(Expression x) { return time_degree(x) > 0 && !reads_states(x); }

  /// As a polynomial in t and in functions of t, between its switches.
  int time_degree(Expression x) { return of(x).time_degree; }

  /// As a polynomial in the states. It is very high for what is no polynomial.
  int state_degree(Expression x) { return of(x).state_degree; }

  bool is_affine_in_states(Expression x) { return state_degree(x) == 1; }

 private:
  struct Traits {
    bool reads_time = false;
    int time_degree = 0;
    int state_degree = 0;
  };

  Traits of(Expression x);
  Traits traits_of(const Graph::Vertex& vertex) const;

  const Graph& graph_;
  std::vector<Traits> traits_;
};

/// What decides where these functions jump: the conditions of their `if`s, and the arguments of their floors.
std::vector<Expression> causes_of_jumps(const std::vector<Expression>& functions);

/// A vertex that reads the time, and the condition under which its value matters.
struct LiveTerm {
  Expression value;
  Expression is_live;
};

/// Those of these functions' vertices that read the time, in order. One is not live in the branch of an `if` that the
/// time has ruled out, nor beside a factor that it has made 0.
std::vector<LiveTerm> terms_in_time(const std::vector<Expression>& functions, Dependence& dependence);

}  // namespace hemiola::detail
