#pragma once

#include "chemistry/mechanism.hpp"

namespace hemiola::detail {

/// Finds rate constants that no molecules could have, as after a slip in an exponent, a unit or a heat of formation.
///
/// Two molecules cannot react more often than they meet, which is estimated for hard spheres. A further molecule counts
/// with the concentration of the whole gas at one atmosphere. One molecule cannot react faster than it vibrates.
class CollisionLimit {
 public:
  explicit CollisionLimit(const std::vector<Species>& species);

  /// Where a reaction is furthest above the limit, as in "forward, by a factor of 1e+26 at 300 K", if that is far.
  std::optional<std::string> excess_of(const Reaction& reaction) const;

 private:
  static constexpr std::array<double, 3> temperatures = {300, 1000, 2000};

  struct Sphere {
    double radius;
    double weight;
    std::array<double, temperatures.size()> log_weight;  ///< As in ReactionTerms, at each temperature.
  };

  double log_limit(const BySpecies& side, bool has_third_body, double T) const;

  std::vector<std::optional<Sphere>> spheres_;  ///< None for a species with a fault in its entry.
};

}  // namespace hemiola::detail
