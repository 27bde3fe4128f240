#pragma once

#include <hemiola/kernels/chemistry/tables.hpp>
#include <hemiola/kernels/expression/code.hpp>

namespace hemiola::detail {

enum class ReactorKind { constant_pressure, constant_volume, stirred };

/// A reactor's derivative, and the same with its Jacobian, as native code. That leaves out what few lanes need, such as
/// the rates of cold gas, and marks those lanes as `unusual`.
struct NativeRates {
  enum Anchor : int { parameters, y, f, unusual, f_t, entries, fast_weight };

  NativeRoutine evaluate = nullptr;
  NativeRoutine linearize = nullptr;
};

/// A homogeneous ideal-gas reactor. Its states are the temperature and then the mass fractions, in the mechanism's
/// order. Chemistry is its fast part; the wall and the flow are its slow part.
struct Reactor {
  /// Up to here a GPU does more with a thread for each reactor than with a team, whose threads mostly wait for one
  /// another. Beyond, the working memory holds too few threads.
  static constexpr int largest_for_one_thread = 256;

  /// Its parameters. The last three are those of a stirred reactor alone. A Scaling may follow.
  enum Parameter : int {
    pressure_or_density,  ///< Whichever is constant.
    initial_temperature,
    wall_temperature,
    wall_rate,
    flow_rate,       ///< 1 / residence time.
    inlet_enthalpy,  ///< Per mass, over the gas constant.
    inlet_fractions  ///< One mass fraction for each species.
  };

  static int parameters_of(ReactorKind kind, int species, bool is_scaled = false) {
    return (kind == ReactorKind::stirred ? inlet_fractions + species : flow_rate) + (is_scaled ? scaling_numbers : 0);
  }

  Reactor(ReactorKind reactor_kind, const KineticsTables& kinetics, bool scales_a_reaction = false)
      : kind(reactor_kind),
        is_scaled(scales_a_reaction),
        states(kinetics.species + 1),
        parameters(parameters_of(kind, kinetics.species, is_scaled)),
        tables(kinetics) {}

  ReactorKind kind;
  bool is_scaled;
  int states;
  int parameters;
  KineticsTables tables;
  int events = 0;
  Program program{};  ///< Evaluates the events.
  NativeRates native_whole = {};
  NativeRates native_chemistry = {};  ///< Of the fast part alone.
};

}  // namespace hemiola::detail
