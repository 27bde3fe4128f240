#pragma once

#include <hemiola/detail/plan/parts.hpp>

#include "expression/graph.hpp"

#include <map>
#include <memory>
#include <string>

namespace hemiola::detail {

/// The keys of a case's `model` that hold equations, and the functions of a C++ model that they become.
struct PartName {
  Parts part;
  const char* key;
  const char* function;
};

inline constexpr PartName part_names[] = {{part::slow, "slow", "slow"},
                                          {part::slow_implicit, "slow-implicit", "slow_implicit"},
                                          {part::fast, "fast", "fast"},
                                          {part::faster, "faster", "faster"},
                                          {part::fastest, "fastest", "fastest"}};

/// ODEs as expressions. States and parameters are numbered as the user lists them.
struct EquationSystem {
  /// What one part adds to the derivative of each state that it names.
  using Terms = std::map<int, Expression>;

  /// How fast some parameters change along a direction, as the equations read that: each by another parameter.
  using Seeds = std::map<int, Expression>;

  /// An input by which the solution is differentiated.
  struct Direction {
    std::string name;  ///< Such as "k", or "u(0)".
    Seeds seeds;
    int parameter = -1;  ///< The input is this parameter,
    int state = -1;      ///< or the initial value of this state.
  };

  std::unique_ptr<Graph> graph = std::make_unique<Graph>();
  std::vector<std::string> states;
  std::vector<std::string> parameters;
  std::map<Parts, Terms> parts;  ///< An unsplit model has only a slow part.
  bool is_split = true;
  std::vector<Expression> events;
  std::map<int, std::string> names;  ///< What the user calls some of the graph's vertices.

  // In these, the graph's parameters stand for a member's inputs.
  std::vector<Expression> initial_values;  ///< Of the states, and then of each direction's tangents.
  std::vector<Expression> parameter_values;

  std::vector<Direction> directions;  ///< See `add_sensitivities`.

  /// The same with a graph of its own, to which derivatives can be added.
  EquationSystem copy() const;

  /// Each state's derivative from some of the parts.
  std::vector<Expression> sum(Parts chosen) const;

  /// The events, and then every part's terms.
  std::vector<Expression> functions() const;

  /// Roughly what evaluating some functions costs, in additions.
  double cost(const std::vector<Expression>& functions) const;

  /// The parts that a plan may use.
  Parts present() const;
};

}  // namespace hemiola::detail
