#pragma once

// Expressions as straight-line code for a register machine. It is plain data, which can be copied to a device.

#include <hemiola/kernels/platform/native_routine.hpp>

namespace hemiola::detail {

/// A condition is a number, 1 or 0.
enum class Opcode {
  // Of the registers a, b and c.
  add,
  subtract,
  multiply,
  divide,
  negate,
  multiply_add,       ///< a b + c
  multiply_subtract,  ///< a b - c
  subtract_product,   ///< c - a b
  denoised_sqrt,      ///< the square root of `denoised`
  power,
  sqrt,
  exp,
  log,
  expm1,
  log1p,
  exprel,        ///< (exp a - 1) / a, and 1 at 0
  exprel_slope,  ///< Its derivative. Both are positive, and increase.
  erf,
  erfc,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  sinh,
  cosh,
  tanh,
  abs,
  floor,
  min,  ///< This and the next are NaN if a or b is.
  max,
  bounded,   ///< a, or 0 if that is not finite
  denoised,  ///< a, or 0 if that lies between -b and 0
  less,
  less_equal,
  equal,
  both,
  either,
  negation,
  select,  ///< b if a, and otherwise c

  // Element a of an input.
  constant,
  state,
  direction,
  parameter,
  time,
  time_direction,

  // Register a becomes element `target` of an output.
  store_value,
  store_time_slope,
  store_entry
};

struct Instruction {
  Opcode opcode;
  int target;
  int a;
  int b;
  int c;
};

/// Consecutive instructions.
struct Routine {
  int first;
  int count;
  int number = 0;  ///< Among those of its program.
};

/// The registers begin with the parameters, which are never loaded. `setup` fills the next ones with whatever depends
/// on nothing else, and they too keep their values.
struct Program {
  const Instruction* instructions;
  const double* constants;
  int first_temporary;
  int registers;
  Routine setup;
  Routine events;
  const NativeRoutine* native = nullptr;  ///< By number. Their anchors are those of Machine::anchors.
};

}  // namespace hemiola::detail
