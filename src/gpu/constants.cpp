#include "gpu/constants.hpp"

#include "support/cpp_number.hpp"

#include <fmt/ranges.h>

#include <functional>

namespace hemiola::detail::gpu {
namespace {

template <class T>
constexpr const char* type_name = nullptr;

// NOLINTBEGIN(bugprone-macro-parentheses): types and lists of names cannot stand in them.
#define HEMIOLA_TYPE_NAME(Type) \
  template <>                   \
  constexpr const char* type_name<Type> = #Type

/// A field that is added to the type, and not here, is an error of compilation.
#define HEMIOLA_FIELDS(Type, ...)           \
  std::string of(const Type& value) const { \
    const auto& [__VA_ARGS__] = value;      \
    return in_braces(__VA_ARGS__);          \
  }
// NOLINTEND(bugprone-macro-parentheses)

HEMIOLA_TYPE_NAME(int);
HEMIOLA_TYPE_NAME(double);
HEMIOLA_TYPE_NAME(Routine);
HEMIOLA_TYPE_NAME(Schedule);
HEMIOLA_TYPE_NAME(Operation);
HEMIOLA_TYPE_NAME(SchemeTerm);
HEMIOLA_TYPE_NAME(Event);
HEMIOLA_TYPE_NAME(Sign);
HEMIOLA_TYPE_NAME(Family);
HEMIOLA_TYPE_NAME(Controller);
HEMIOLA_TYPE_NAME(RatioStrategy);
HEMIOLA_TYPE_NAME(Operation::Kind);
HEMIOLA_TYPE_NAME(Event::Direction);

/// The initialiser of a value.
struct Initialiser {
  const Constants& constants;

  template <class T>
  std::string of(const T& value) const {
    if constexpr (std::is_array_v<T>) {
      return of_elements(std::begin(value), std::end(value));
    } else if constexpr (std::is_pointer_v<T>) {
      return constants.pointer_to(static_cast<const void*>(value));
    } else if constexpr (std::is_enum_v<T>) {
      return fmt::format("{}({})", type_name<T>, static_cast<int>(value));
    } else if constexpr (std::is_floating_point_v<T>) {
      return cpp_number(value);
    } else {
      return fmt::format("{}", value);
    }
  }

  template <class Iterator>
  std::string of_elements(Iterator first, Iterator end) const {
    std::vector<std::string> elements;
    for (; first != end; ++first) elements.push_back(of(*first));
    return fmt::format("{{{}}}", fmt::join(elements, ", "));
  }

  template <class... Fields>
  std::string in_braces(const Fields&... fields) const {
    return fmt::format("{{{}}}", fmt::join(std::vector{of(fields)...}, ", "));
  }

  static std::string of(NativeRoutine /*routine*/) { return "nullptr"; }
  static std::string of(const NativeRounds& /*rounds*/) { return "{}"; }
  static std::string of(const Tolerances& /*tolerances*/) { return "{}"; }

  HEMIOLA_FIELDS(Plan, family, rates, rules, schemes, explicit_rk, rosenbrock, starts_bdf, murx, tolerances, schedules,
                 operations, terms, events, signs, requires_signs, expects_signs)
  HEMIOLA_FIELDS(StepRules, adaptive, fixed_step, first_step, max_step, max_steps, largest_growth, fronts, distrust,
                 rtol_scale, order, controller, doubts_luck, guesses, keeps_step, exact_powers, steers_tolerance)
  HEMIOLA_FIELDS(FrontRules, distrust, reach, compares_slopes_from, watches_slow, watches_fast)
  HEMIOLA_FIELDS(Scheme, first, schedules, ratios, initial, strategy, slow_cost, past_slopes, memories, slots, powers,
                 implicit_parts)
  HEMIOLA_FIELDS(ExplicitRkTable, stages, last_is_next_first, degree, c, a, b, error, dense)
  HEMIOLA_FIELDS(RosenbrockTable, stages, degree, gamma, ends_with_defect, repeats_point, c, d, a, C, m, error, dense)
  HEMIOLA_FIELDS(MurxTable, stand_in, rise, error, end_slope)
  HEMIOLA_FIELDS(Schedule, entry, start_up, order, micro_steps, slow_work, fast_work, fast_error)
  HEMIOLA_FIELDS(Operation, kind, parts, rate, matrix, target, c, factor, argument, second, list, partner, slopes,
                 power, memory, sweep_start, kept_sweeps, errors, micro_step_errors, reaches_end, tells_lower_order,
                 only_estimates, is_first_slope, is_last_slope, is_check, is_watched, is_repeated, repeats)
  HEMIOLA_FIELDS(Operation::Partner, exists, c, weight, stretch)
  HEMIOLA_FIELDS(SchemeSum, first, count)
  HEMIOLA_FIELDS(SchemeTerm, index, weight)
  HEMIOLA_FIELDS(Event, direction, stop)

  HEMIOLA_FIELDS(Equations, states, parameters, events, program, foresight, fixed_poles, state_of_pole, pole_values,
                 states_at, sum_of, sums, components, rounds)
  HEMIOLA_FIELDS(Equations::Sum, evaluate, linearize, differentiate, jacobian, tangents)
  HEMIOLA_FIELDS(Program, instructions, numbers, first_temporary, registers, setup, events, native)
  HEMIOLA_FIELDS(Routine, first, count, number)
  HEMIOLA_FIELDS(SparsePattern, size, states, entries, row_start, diagonal, column, state, scale, inverse_scale, dense,
                 native_decompose, native_solve)
  HEMIOLA_FIELDS(TangentPattern, directions, state, row_start, by)
  HEMIOLA_FIELDS(ComponentEquations, evaluate, linearize, neighbour_start, neighbours, share, least_share, evaluations)
};

#undef HEMIOLA_FIELDS
#undef HEMIOLA_TYPE_NAME

}  // namespace

template <class T>
void Constants::add_table(const std::vector<T>& host) {
  text_ += fmt::format("HEMIOLA_TABLE {} table_{}[] = {};\n", type_name<T>, tables_.size(),
                       Initialiser{*this}.of_elements(host.begin(), host.end()));
  tables_.push_back({reinterpret_cast<const char*>(host.data()), host.size() * sizeof(T), sizeof(T)});
}

template void Constants::add_table(const std::vector<int>&);
template void Constants::add_table(const std::vector<double>&);
template void Constants::add_table(const std::vector<Routine>&);

void Constants::define(const PlanData& plan) {
  PlanData without_tolerances = plan;
  without_tolerances.tolerances.clear();
  const std::size_t before = tables_.size();
  const Plan placed = without_tolerances.placed(*this);
  text_ += fmt::format("HEMIOLA_TABLE Plan the_plan = {};\n", Initialiser{*this}.of(placed));
  for (std::size_t k = before; k < tables_.size(); ++k) tables_[k].bytes = 0;
}

void Constants::define(const Equations& equations) {
  text_ += fmt::format("HEMIOLA_TABLE Equations the_equations = {};\n", Initialiser{*this}.of(equations));
}

std::string Constants::pointer_to(const void* place) const {
  for (std::size_t k = 0; k < tables_.size(); ++k) {
    const std::uintptr_t offset =
        reinterpret_cast<std::uintptr_t>(place) - reinterpret_cast<std::uintptr_t>(tables_[k].first);
    if (offset < tables_[k].bytes) return fmt::format("table_{} + {}", k, offset / tables_[k].bytes_of_element);
  }
  return "nullptr";
}

}  // namespace hemiola::detail::gpu
