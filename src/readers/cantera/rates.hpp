#pragma once

#include "chemistry/mechanism.hpp"
#include "readers/cantera/unit_system.hpp"
#include "support/names.hpp"
#include "support/warnings.hpp"

namespace hemiola::detail {

enum class RateType { arrhenius, falloff, activated, plog, chebyshev, blowers_masel, linear_burke };

/// What a `type` means. Refuses those of surfaces and plasmas by name.
RateType rate_type(const Node& type);

/// The keys that hold a rate of this type.
std::vector<std::string> keys_of(RateType type);

/// Reads the rate constant of a reaction, or of a collider in one.
struct RateReader {
  const NameIndex& species;
  bool skips_undeclared_colliders;
  Warnings& warnings;
  double order;  ///< How many concentrations the rate constant is multiplied by.
  bool may_be_negative;

  RateConstant read(RateType type, const Node& node, const UnitSystem& units) const;

 private:
  Arrhenius read_signed(const Node& node, double its_order, const UnitSystem& units) const;
  Falloff read_falloff(const Node& node, bool is_activated, const UnitSystem& units) const;
  Plog read_plog(const Node& node, const UnitSystem& units) const;
  Chebyshev read_chebyshev(const Node& node, const UnitSystem& units) const;
  BlowersMasel read_barrier(const Node& node, const UnitSystem& units) const;
  std::optional<LinearBurke::Dependence> read_dependence(const Node& collider, const UnitSystem& units) const;
  LinearBurke read_mixture_rule(const Node& colliders, const UnitSystem& units) const;
};

}  // namespace hemiola::detail
