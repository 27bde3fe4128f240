#pragma once

#include <hemiola/detail/plan/murx_table.hpp>
#include <hemiola/detail/plan/single_rate_tables.hpp>
#include <hemiola/detail/plan/step_rules.hpp>
#include <hemiola/event.hpp>

namespace hemiola::detail {

enum class Family { explicit_rk, rosenbrock, bdf, murx, multirate };

/// Whether a state may fall below 0. One that is `expected` not to may, if its own equation takes it there.
enum class Sign : int { any, expected, required };

/// Options after checking, with names replaced by coefficients, as a kernel sees them. Each rate but the last has a
/// scheme. The last has one of the tables, unless it is that of a scheme's micro-steps. An unused table has no
/// stages.
struct Plan {
  static constexpr int highest_bdf_order = 5;

  Family family;
  int rates;
  StepRules rules[most_rates];
  Scheme schemes[most_rates - 1];
  ExplicitRkTable explicit_rk;
  RosenbrockTable rosenbrock;
  bool rosenbrock_starts_bdf;
  MurxTable murx;
  Tolerances tolerances;
  const Schedule* schedules;
  const Operation* operations;
  const SchemeTerm* terms;
  const Event* events;
  const Sign* signs;    ///< By state, or empty if all may have any.
  bool requires_signs;  ///< Whether any is `required`,
  bool expects_signs;   ///< and any `expected`.
};

}  // namespace hemiola::detail
