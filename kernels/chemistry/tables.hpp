#pragma once

// A gas-phase mechanism as flat tables, which kernels on any device walk from start to end. Units are SI, with moles.
// Species are numbered in the order in which the Jacobian eliminates them.

#include <hemiola/kernels/linalg/sparse_pattern.hpp>

namespace hemiola::detail {

inline constexpr double gas_constant = 8.31446261815324;
inline constexpr double one_atmosphere = 101325.0;

/// Stands in for what is not positive, under a logarithm. Cantera uses the same.
inline constexpr double tiny_positive = 1e-300;

/// A species' standard-state properties, without dimensions.
template <class Number>
struct PropertiesOf {
  Number heat_capacity = 0.0;  ///< cp / R
  Number enthalpy = 0.0;       ///< h / RT
  Number entropy = 0.0;        ///< s / R, at one atmosphere
};

/// Polynomials seldom meet exactly, and a reactor can be driven towards their jump from both sides. So that it can rest
/// there, the jump is spread over a ramp of this many kelvins.
inline constexpr double ramp_width = 1.0 / 128;

/// A species' properties at one atmosphere, up to and including the temperature `end`. It is NASA's polynomial of nine
/// coefficients, of which that of seven, Shomate's and a constant heat capacity are special cases.
struct ThermoPiece {
  double end;
  double a[7];                     ///< As in NASA-7.
  double inverse[2];               ///< What cp / R has besides, in 1 / T and 1 / T^2.
  PropertiesOf<double> ramp = {};  ///< What the slopes gain on the ramp, which follows `end`.
};

/// Consecutive pieces. The first and the last go on without end.
struct ThermoFit {
  int first;
  int pieces;
  bool has_inverse_terms;
};

/// A T^b exp(-activation_temperature / T)
struct Arrhenius {
  double A = 0;
  double b = 0;
  double activation_temperature = 0;
};

/// The factor T^b exp(-activation_temperature / T - decay T), which all rate constants that have it share.
struct Exponential {
  double b;
  double activation_temperature;
  double decay;  ///< Only Troe's terms have one.
};

/// A rate constant: A times the value in a slot. The first slots hold the exponentials, and the rest one RateLaw each.
struct Rate {
  double A;
  int slot;
};

/// The numbers with which each member scales a reaction of its own: a factor, and the slots of its two directions. A
/// slot of -1 stands for none.
enum Scaling : int { scaling_factor, forward_slot, backward_slot, scaling_numbers };

/// A species with a weight: a third-body efficiency, or a stoichiometric coefficient.
struct Term {
  double weight;
  int species;
};

/// Consecutive rows of a table.
struct Rows {
  int first = 0;
  int count = 0;
};

/// The factor F by which a falloff curve lies below Lindemann's.
struct Broadening {
  enum class Form {
    none,
    troe,   ///< a, 1 / T3, 1 / T1, and T2, which is 0 in the form that lacks its term.
    tsang,  ///< A and B, of the centre A + B T.
    sri     ///< a, b, 1 / c, d and e.
  };

  Form form = Form::none;
  double p[5] = {};
};

/// A rate constant as a function of T and of a concentration [M].
struct Curve {
  enum class Form {
    three_body,  ///< low [M]
    falloff,     ///< low [M] F / (1 + Pr), where Pr = low [M] / high.
    activated,   ///< low F / (1 + Pr)
    plog,        ///< An interpolation between the PressureLevels in `rows`, at the pressure [M] R T.
    chebyshev  ///< `rows` are `numbers`: the scale and shift of 1 / T and of log P, and then the coefficients of log k.
  };

  Form form;
  Rate low;
  Rate high;
  Broadening broadening;
  Rate centre[3];  ///< The terms of Troe's F at Pr = 1.
  Rows rows;
  int pressure_terms;  ///< Of a Chebyshev fit.
};

/// The rate constant at one pressure is a sum over some of the `summands`.
struct PressureLevel {
  double log_pressure;
  double inverse_gap;  ///< To the next level.
  double log_A;        ///< Of a lone summand.
  Rows summands;
};

/// A collider in Burke's linear mixture rule.
struct Collider {
  Rate efficiency;
  int curve;  ///< -1 if it follows that of M.
};

/// The concentration [M] = default_efficiency [all] + the sum of the terms of its partners. Many reactions share one.
struct ThirdBodySum {
  double default_efficiency;
  Rows partners;  ///< The species that it depends on, with their efficiencies above the default.
};

/// A rate constant that depends on more than T.
struct RateLaw {
  enum class Form {
    curve,         ///< At the [M] of its third body.
    mixture_rule,  ///< `curve` is that of M, and each partner has a Collider, from `first` on.
    barrier,       ///< Blowers and Masel's, whose A, b, Ea0 / R and w / R are `numbers`, from `first` on.
    barrier_and_third_body
  };

  Form form;
  Curve curve;
  int third_body;
  Rows net;  ///< The terms of its reaction's net coefficients.
  int first;
};

/// Gas below this temperature is *cold*: its rates are formed as in lift.hpp.
inline constexpr double cold_temperature = 200;

/// How a reverse rate follows from the equilibrium constant, in gas that is not cold.
enum class Reverse {
  none,
  by_products,   ///< As a product of one factor per molecule, which needs no exponential.
  by_logarithms  ///< As the exponential of a sum, where that product could overflow.
};

/// Consecutive elementary reactions with the same numbers of molecules.
struct ReactionGroup {
  int reactants;
  int products;
  Reverse reverse;
  int count;
};

/// How many of the `reaction_entries` each reaction of a group has.
HEMIOLA_CONSTEXPR int entries_of_reaction(int reactants, int products, Reverse reverse) {
  return (reverse == Reverse::none ? reactants : reactants + products) * (reactants + products);
}

/// An elementary reaction's places in the tables.
struct ReactionCursor {
  const Rate* rate;
  const int* molecules;
  const int* entries;
};

/// The version of the contract in generated.hpp. It rises with any change to that, or to the order of the tables.
inline constexpr int generated_format = 1;

/// Generated code leaves the groups that need an exponential to the tables.
HEMIOLA_CONSTEXPR bool is_generated(const ReactionGroup& group) { return group.reverse != Reverse::by_logarithms; }

/// A concentration to the power of an order; see power_law.hpp.
struct Power {
  double order;
  double trace;  ///< Below this concentration, the power gives way to the straight line to 0.
  double slope_near_zero;
  int species;
  bool is_consumed;
};

/// A reaction that is not a meeting of a few whole molecules.
struct GlobalReaction {
  Rate rate;
  Rows forward;           ///< Its powers.
  Rows backward;          ///< They follow those.
  double backward_scale;  ///< Of 1 / K; 0 if it is irreversible.
  Rows net;               ///< Its terms.
};

struct KineticsTables {
  int species;
  int exponentials;
  int third_bodies;
  int laws;
  int troe_laws;  ///< The first so many laws are falloff curves of Troe's form.
  int colliders;
  int groups;
  int elementary_reactions;
  int global_reactions;
  int most_powers;  ///< In one direction of a global reaction.

  const ThermoFit* thermo;
  const ThermoPiece* pieces;

  const Exponential* exponential;
  const ThirdBodySum* third_body;
  const RateLaw* law;
  const Term* terms;
  const Curve* curves;
  const Collider* collider;
  const PressureLevel* levels;
  const Arrhenius* summands;
  const double* numbers;

  const ReactionGroup* group;
  const Rate* rate;      ///< One for each elementary reaction.
  const int* molecules;  ///< Each one's reactants and then its products, with 2 OH as OH, OH.
  const GlobalReaction* global_reaction;
  const Power* powers;

  /// Unknowns: the moles of each species per mass, the temperature, and as a border the sum of those moles.
  SparsePattern jacobian;
  /// For each elementary reaction, each molecule that its rate depends on, and each molecule: the entry it adds to.
  const int* reaction_entries;
  /// For each global reaction, each power, and each net term: likewise.
  const int* global_entries;
  /// For each law, each net term, and each partner: likewise.
  const int* law_entries;

  Gathering molecules_by_species;
  Gathering reaction_entries_by_entry;

  /// Calls `visit(group, its first reaction)`.
  HEMIOLA_CALLS_EITHER_SIDE
  template <class Visit>
  HEMIOLA_CONSTEXPR void for_each_group(const Visit& visit) const {
    ReactionCursor first{rate, molecules, reaction_entries};
    for (int g = 0; g < groups; ++g) {
      const ReactionGroup one = group[g];
      visit(one, first);
      first = {first.rate + one.count, first.molecules + one.count * (one.reactants + one.products),
               first.entries + one.count * entries_of_reaction(one.reactants, one.products, one.reverse)};
    }
  }
};

}  // namespace hemiola::detail
