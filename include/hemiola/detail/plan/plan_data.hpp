#pragma once

#include <hemiola/detail/plan/plan.hpp>
#include <hemiola/detail/plan/wants.hpp>
#include <hemiola/options.hpp>

#include <algorithm>

namespace hemiola::detail {

/// Whether a case is to run as machine code that is made at run time.
enum class Native { automatic, on, off };

/// A plan on the host, with the arrays that it is to point to.
struct PlanData {
  static constexpr int arrays = 6;

  Plan plan{};
  ModelTraits model;
  std::vector<double> tolerances;  ///< Each state's rtol, and then each one's atol.
  std::vector<Schedule> schedules;
  std::vector<Operation> operations;
  std::vector<SchemeTerm> terms;
  std::vector<Event> events;
  std::vector<Sign> signs;
  bool partitions = false;  ///< The single-rate method refines its fast states, by the rules of the next rate.
  bool is_single = false;   ///< In precision.
  bool slow_on_host = false;
  Wants wants{true, false, true};  ///< As expected. A launch that needs more may have to wait for another kernel.
  Native native = Native::automatic;
  std::vector<int> states_with_own_atol;  ///< In order.

  /// Whether the slowest rate takes micro-steps of its own, and not those of an inner solver.
  bool has_finite_ratio() const { return !schedules.empty() && schedules.front().micro_steps > 0; }

  /// Whether the method evaluates single states' equations, where the model lets it.
  bool takes_components() const { return partitions || plan.family == Family::murx; }

  /// The plan, with each array placed by `mirror.input(array)`.
  template <class Mirror>
  Plan placed(Mirror& mirror) const {
    Plan copy = plan;
    copy.tolerances.rtol = mirror.input(tolerances);
    copy.tolerances.atol = copy.tolerances.rtol + tolerances.size() / 2;
    copy.schedules = mirror.input(schedules);
    copy.operations = mirror.input(operations);
    copy.terms = mirror.input(terms);
    copy.events = mirror.input(events);
    copy.signs = mirror.input(signs);
    copy.requires_signs = std::count(signs.begin(), signs.end(), Sign::required) > 0;
    copy.expects_signs = std::count(signs.begin(), signs.end(), Sign::expected) > 0;
    return copy;
  }
};

/// Where the caller has asked for a shape that only a multirate method fits.
inline constexpr const char* default_multirate_method = "mri-gark-erk33a";

/// Likewise for an explicit one.
inline constexpr const char* default_explicit_method = "tsit5";

/// The method at each rate, slowest first, with the defaults filled in.
std::vector<std::string> methods_by_rate(const Options& options);

/// Throws OptionError.
PlanData make_plan(const Options& options, const ModelTraits& model);

/// The plan of a single-rate method that serves as the inner solver, at rate 1. Throws OptionError.
PlanData make_cell_plan(const Options& options, const ModelTraits& model);

/// Lets the plan's method find the fast states itself. Throws OptionError if it cannot.
void partition_automatically(PlanData& plan, const Options& options);

/// Throws OptionError if single precision cannot honour the options.
void use_single_precision(PlanData& plan, const Options& options);

/// Throws OptionError if single precision cannot tell the times of this span apart.
void check_span_in_single(double start, double end);

/// Throws OptionError unless the plan needs nothing of the slow part but its values.
void put_slow_on_host(PlanData& plan, const Options& options);

}  // namespace hemiola::detail
