#pragma once

#include "expression/graph.hpp"

namespace hemiola::detail {

/// One value that a routine writes, by one of the `store_` opcodes.
struct Store {
  Opcode opcode;
  int element;
  Expression value;
};

using Stores = std::vector<Store>;

/// Stores each value as the element of its position.
Stores stores_of(Opcode opcode, const std::vector<Expression>& values);

/// Owns a Program.
class CompiledProgram {
 public:
  /// The first routine evaluates the events. `position` says where each state lies in y; if empty, each lies at its
  /// index.
  CompiledProgram(const Graph& graph, int parameters, const std::vector<Stores>& routines,
                  const std::vector<int>& position = {});

  Routine routine(std::size_t index) const { return routines_.at(index); }
  /// By number, from 0. The setup comes after them.
  const std::vector<Routine>& routines() const { return routines_; }
  const std::vector<Instruction>& instructions() const { return instructions_; }

  /// The program, with each array placed by `mirror.input(array)`.
  template <class Mirror>
  Program placed(Mirror& mirror) const {
    return {
        mirror.input(instructions_), mirror.input(constants_), first_temporary_, registers_, setup_, routines_.front()};
  }

 private:
  class RoutineCompiler;

  /// Returns the register of each vertex that depends on the parameters alone, and -1 for the others.
  std::vector<int> compile_setup(const Graph& graph, const std::vector<Stores>& routines);

  std::vector<Instruction> instructions_;
  std::vector<double> constants_;
  std::vector<Routine> routines_;
  Routine setup_{};
  int first_temporary_;
  int registers_ = 0;
};

}  // namespace hemiola::detail
