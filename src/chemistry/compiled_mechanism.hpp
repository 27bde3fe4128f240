#pragma once

#include "chemistry/mechanism.hpp"
#include "sparse/elimination.hpp"
#include "sparse/inverse_table.hpp"

namespace hemiola::detail {

/// Owns the tables that the kernels walk. All ordering and analysis of a mechanism happens here, once.
class CompiledMechanism {
 public:
  explicit CompiledMechanism(const Mechanism& mechanism);

  int species() const { return count(thermo_); }

  /// The tables, with each array placed by `mirror.input(array)`.
  template <class Mirror>
  KineticsTables tables(Mirror& mirror) const {
    const SparsePattern jacobian{species() + 2,
                                 species() + 1,
                                 count(rows_.column),
                                 mirror.input(rows_.row_start),
                                 mirror.input(rows_.diagonal),
                                 mirror.input(rows_.column),
                                 mirror.input(state_),
                                 mirror.input(scale_),
                                 mirror.input(inverse_scale_)};
    return {species(),
            count(exponentials_),
            count(collisions_),
            count(groups_),
            mirror.input(thermo_),
            mirror.input(exponentials_),
            mirror.input(collisions_),
            mirror.input(terms_),
            mirror.input(groups_),
            mirror.input(rates_),
            mirror.input(molecules_),
            jacobian,
            mirror.input(reaction_entries_),
            mirror.input(collision_entries_),
            molecules_by_species_.placed(mirror),
            reaction_entries_by_entry_.placed(mirror)};
  }

 private:
  template <class T>
  static int count(const std::vector<T>& items) {
    return static_cast<int>(items.size());
  }

  void order_species(const Mechanism& mechanism);
  Rate rate_of(const Arrhenius& arrhenius);
  void add_reaction(const Reaction& reaction);
  void add_collision(const Reaction& reaction, const ThirdBody& third_body);

  std::vector<int> position_;  ///< Where each of the mechanism's species stands in the tables.
  std::map<std::pair<double, double>, int> slots_;
  FilledRows rows_;
  std::vector<int> state_;
  std::vector<double> scale_;
  std::vector<double> inverse_scale_;
  std::vector<Nasa7> thermo_;
  std::vector<Exponential> exponentials_;
  std::vector<Collision> collisions_;
  std::vector<Term> terms_;
  std::vector<ReactionGroup> groups_;
  std::vector<Rate> rates_;
  std::vector<int> molecules_;
  std::vector<int> reaction_entries_;
  std::vector<int> collision_entries_;
  InverseTable molecules_by_species_;
  InverseTable reaction_entries_by_entry_;
};

}  // namespace hemiola::detail
