#pragma once

// A gas-phase mechanism as flat tables, which kernels on any device walk from start to end. Units are SI, with moles.
// Species are numbered in the order in which the Jacobian eliminates them.

#include <hemiola/kernels/sparse_pattern.hpp>

namespace hemiola::detail {

inline constexpr double gas_constant = 8.31446261815324;
inline constexpr double one_atmosphere = 101325.0;

/// NASA-7 polynomials for a reference pressure of one atmosphere. `low` holds up to and including `middle`.
struct Nasa7 {
  double middle;
  double low[7];
  double high[7];
};

/// The factor T^b exp(-activation_temperature / T), which all rate constants that have it share.
struct Exponential {
  double b;
  double activation_temperature;
};

/// A rate constant: A times the value in a slot. The first slots hold the exponentials, and the rest one Collision
/// each.
struct Rate {
  double A;
  int slot;
};

/// A species with a weight: a third-body efficiency, or a net stoichiometric coefficient.
struct Term {
  double weight;
  int species;
};

struct Troe {
  double a;
  double inverse_T3;
  double inverse_T1;
  double T2;  ///< 0 in the three-parameter form, which lacks this term.
};

enum class CollisionForm { three_body, lindemann, troe };

/// A rate constant that depends on [M] = default_efficiency [all] + the sum of its excess efficiencies' terms.
struct Collision {
  CollisionForm form;
  Rate low;
  Rate high;
  Troe troe;
  double default_efficiency;
  int first_term;  ///< Its excess efficiencies, and then the reaction's net coefficients.
  int efficiencies;
  int net_species;
};

/// How a reverse rate follows from the equilibrium constant.
enum class Reverse {
  none,
  by_products,   ///< As a product of one factor per molecule, which needs no exponential.
  by_logarithms  ///< As the exponential of a sum, where that product could overflow.
};

/// Consecutive reactions with the same numbers of molecules.
struct ReactionGroup {
  int reactants;
  int products;
  Reverse reverse;
  int count;
};

struct KineticsTables {
  int species;
  int exponentials;
  int collisions;
  int groups;
  const Nasa7* thermo;
  const Exponential* exponential;
  const Collision* collision;
  const Term* terms;
  const ReactionGroup* group;
  const Rate* rate;      ///< One for each reaction.
  const int* molecules;  ///< Each reaction's reactants and then its products, with 2 OH as OH, OH.

  /// Unknowns: the moles of each species per mass, the temperature, and as a border the sum of those moles.
  SparsePattern jacobian;
  /// For each reaction, each molecule that its rate depends on, and each molecule: the entry that it adds to.
  const int* reaction_entries;
  /// For each collision, each net species, and each excess efficiency: likewise.
  const int* collision_entries;

  Gathering molecules_by_species;
  Gathering reaction_entries_by_entry;
};

}  // namespace hemiola::detail
