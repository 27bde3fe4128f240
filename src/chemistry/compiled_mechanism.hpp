#pragma once

#include "chemistry/compiled_rates.hpp"
#include "sparse/elimination.hpp"
#include "sparse/inverse_table.hpp"

#include <cstdint>

namespace hemiola::detail {

/// Owns the tables that the kernels walk. All ordering and analysis of a mechanism happens here, once.
class CompiledMechanism {
 public:
  /// With `is_scaled`, each reaction has slots of its own, which a Scaling can name.
  explicit CompiledMechanism(const Mechanism& mechanism, bool is_scaled = false);

  /// Those of its two directions. The second is -1 unless the reaction has a reverse rate of its own.
  std::array<int, 2> slots_of(int reaction) const { return slots_.at(reaction); }

  int species() const { return size_of(thermo_); }
  Sparsity sparsity() const { return rows_.sparsity(); }

  /// A hash of all the indices that generated code holds. No coefficient of a rate or of a species enters it.
  std::uint64_t fingerprint() const;

  /// The tables, with each array placed by `mirror.input(array)`.
  template <class Mirror>
  KineticsTables tables(Mirror& mirror) const {
    KineticsTables tables{};
    tables.species = species();
    tables.groups = size_of(groups_);
    tables.elementary_reactions = size_of(rates_);
    tables.global_reactions = size_of(global_reactions_);
    tables.most_powers = most_powers_;
    tables.thermo = mirror.input(thermo_);
    tables.pieces = mirror.input(pieces_);
    constants_.place(tables, mirror);
    tables.group = mirror.input(groups_);
    tables.rate = mirror.input(rates_);
    tables.molecules = mirror.input(molecules_);
    tables.global_reaction = mirror.input(global_reactions_);
    tables.powers = mirror.input(powers_);
    tables.jacobian = {species() + 2,
                       species() + 1,
                       size_of(rows_.column),
                       mirror.input(rows_.row_start),
                       mirror.input(rows_.diagonal),
                       mirror.input(rows_.column),
                       mirror.input(state_),
                       mirror.input(scale_),
                       mirror.input(inverse_scale_),
                       rows_.dense};
    tables.reaction_entries = mirror.input(reaction_entries_);
    tables.global_entries = mirror.input(global_entries_);
    tables.law_entries = mirror.input(law_entries_);
    tables.molecules_by_species = molecules_by_species_.placed(mirror);
    tables.reaction_entries_by_entry = reaction_entries_by_entry_.placed(mirror);
    return tables;
  }

 private:
  void order_species(const std::vector<Species>& all, const std::vector<Reaction>& reactions);
  int entry(int row, int column) const { return rows_.entry(position_[row], position_[column]); }
  void add_elementary(const Reaction& reaction, Rate rate);
  void add_global(const Reaction& reaction, Rate rate);
  Rows add_powers(const BySpecies& powers, const BySpecies& net, double direction);

  std::vector<int> position_;  ///< Where each of the mechanism's species stands in the tables.
  std::vector<std::array<int, 2>> slots_;
  FilledRows rows_;
  std::vector<int> state_;
  std::vector<double> scale_;
  std::vector<double> inverse_scale_;
  std::vector<ThermoFit> thermo_;
  std::vector<ThermoPiece> pieces_;
  CompiledRates constants_;
  std::vector<ReactionGroup> groups_;
  std::vector<Rate> rates_;
  std::vector<int> molecules_;
  std::vector<GlobalReaction> global_reactions_;
  std::vector<Power> powers_;
  int most_powers_ = 0;
  std::vector<int> reaction_entries_;
  std::vector<int> global_entries_;
  std::vector<int> law_entries_;
  InverseTable molecules_by_species_;
  InverseTable reaction_entries_by_entry_;
};

}  // namespace hemiola::detail
