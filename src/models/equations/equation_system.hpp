#pragma once

#include <hemiola/detail/model/parts.hpp>

#include "models/expression/graph.hpp"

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

  std::unique_ptr<Graph> graph = std::make_unique<Graph>();
  std::vector<std::string> states;
  std::vector<std::string> parameters;
  std::map<Parts, Terms> parts;  ///< An unsplit model has only a slow part.
  bool is_split = true;
  std::vector<Expression> events;
  std::map<int, std::string> names;  ///< What the user calls some of the graph's vertices.

  // In these, the graph's parameters stand for a member's inputs.
  std::vector<Expression> initial_values;
  std::vector<Expression> parameter_values;

  // See `add_tangents`.
  int nudges = 0;
  bool tangents_may_jump = false;  ///< The equations switch at a time that moves, which no tangent accounts for.

  /// Each state's derivative from some of the parts.
  std::vector<Expression> sum(Parts chosen) const;

  /// Roughly what evaluating some functions costs, in additions.
  double cost(const std::vector<Expression>& functions) const;

  /// The parts that a plan may use.
  Parts present() const;
};

}  // namespace hemiola::detail
