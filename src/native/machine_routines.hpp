#pragma once

// Records the routines of a Program, by running the interpreter on numbers that record.

#include <hemiola/kernels/expression/machine.hpp>

#include "native/module.hpp"
#include "native/recorded.hpp"

namespace hemiola::detail::native {

/// Lets the tape know the constants among a machine's registers.
template <class Live>
void assume_constants(Tape& tape, const Program& program, Vector<Recorded<Live>> registers) {
  for (int k = 0; k < program.setup.count; ++k) {
    const Instruction& instruction = program.instructions[program.setup.first + k];
    if (instruction.opcode != Opcode::constant) continue;
    tape.assume(&registers[instruction.target], program.constants[instruction.a]);
  }
}

struct NamedRoutine {
  Routine routine;
  std::string name;
};

/// No vector that these routines read or write has more than `longest` elements. The code has the interpreter's bits.
template <class Live>
void record_routines(const Program& program, int parameters, std::size_t longest,
                     const std::vector<NamedRoutine>& routines, const Module::Add& add) {
  using Real = Recorded<Live>;
  Tape tape(is_single_precision<Live>);
  RecordedMemory<Live> registers(std::max(program.registers, parameters));
  Arena arena = registers.arena();
  const Machine<Real> machine(program, parameters, arena);
  RecordedMemory<Live> y(longest);
  RecordedMemory<Live> values(longest);
  RecordedMemory<Live> time_slopes(longest);
  RecordedMemory<Live> entries(longest);
  RecordedMemory<Live> dy(longest);
  const typename Machine<Real>::Call call{0.0, y.vector(), values.vector(), time_slopes.vector(), entries.vector(),
                                          0.0, dy.vector()};
  int anchor = 0;
  for (const void* first : machine.anchors(call).at) {
    const bool is_scalar = first == &call.t || first == &call.dt;
    tape.add_region(anchor++, first,
                    is_scalar                   ? sizeof(Real)
                    : first == registers.data() ? registers.bytes()
                                                : y.bytes());
  }
  assume_constants(tape, program, machine.parameters());
  for (const auto& [routine, name] : routines) {
    machine.run(routine, call);
    add(tape.finish(name));
  }
}

}  // namespace hemiola::detail::native
