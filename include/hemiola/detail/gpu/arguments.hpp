#pragma once

// What the host hands to a native kernel. Both sides compile these, and must lay them out alike.

#include <hemiola/detail/cells/cell_driver.hpp>
#include <hemiola/detail/driver/ensemble_arrays.hpp>

namespace hemiola::detail {

/// A larger model never has its members in registers.
inline constexpr int most_states_in_registers = 16;

struct Launch {
  const Plan* plan;
  std::int64_t* drawn;  ///< How many of the members have been taken.
  std::int64_t members;
  const volatile bool* is_cancelled;  ///< May be null.

  /// Unless the members are in registers, each warp has a part of this: for its threads together, and then for each.
  char* workspace;
  std::size_t bytes_of_warp;
  std::size_t bytes_together;

  /// The plan's once more, where they take neither a register nor a load. The kernel then serves any tolerances.
  double rtol[most_states_in_registers];
  double atol[most_states_in_registers];
  double least_rtol;
};

/// What a native kernel of equations does not hold as constants.
struct EquationSizes {
  int states;
  int parameters;
  int events;
  std::int64_t* evaluations_by_component;
};

/// Model is EquationSizes or Reactor. In the kernel it is a type that derives from those, and adds no data.
template <class Model, class Work>
struct Arguments {
  Launch launch;
  Model model;
  Work work;
};

struct CellSlopeWork {
  CellWork cells;
  CellArray<double> out;
};

}  // namespace hemiola::detail
