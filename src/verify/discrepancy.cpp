#include "verify/discrepancy.hpp"

#include <cmath>

namespace hemiola::detail {

/// The options' own tolerances also hold for the states that the error's norm leaves out.
Yardstick::Yardstick(const Case& definition)
    : definition_(definition),
      scales_(definition.model->tangent_layout(), make_plan(definition.solver.options, definition.model->traits)) {}

Discrepancy Yardstick::between(Solution tested, Solution reference, const Ensemble& ensemble, std::int64_t row) const {
  Discrepancy largest;
  // A time beyond the end has no value, and one near an event that stops the member may have it in only one solution.
  const auto compare = [&](double value, double expected, double atol, double rtol, const std::string& name, double t) {
    const double size = std::abs(value - expected) / (atol + rtol * std::abs(expected));
    if (size > largest.size) largest = {size, name, t};
  };
  const double t_tested = tested.result.report(tested.row).t;
  const double t_reference = reference.result.report(reference.row).t;

  const std::vector<double> atol = scales_.atol(Access::data(ensemble), row);
  for (int i = 0; i < size_of(atol); ++i) {
    const std::string& name = definition_.model->states[i].name;
    const double rtol = scales_.tolerances()[i];
    for (int save = 0; save < tested.result.saves(); ++save) {
      compare(tested.result.saved(tested.row, save, i), reference.result.saved(reference.row, save, i), atol[i], rtol,
              name, tested.result.saved_time(tested.row, save));
    }
    compare(tested.result.final(tested.row, i), reference.result.final(reference.row, i), atol[i], rtol, name,
            t_tested);
  }

  const Options& options = definition_.solver.options;
  for (int e = 0; e < tested.result.events(); ++e) {
    const double time = tested.result.event_time(tested.row, e);
    const double expected = reference.result.event_time(reference.row, e);
    const std::string name = "the time of " + definition_.event_names[e];
    if (std::isnan(time) == std::isnan(expected)) {
      compare(time, expected, options.atol, options.rtol, name, time);
    } else {
      // Where it has not occurred, it can at best be just beyond the end.
      const double found = std::fmin(time, expected);
      compare(std::isnan(time) ? t_tested : t_reference, found, options.atol, options.rtol,
              name + (std::isnan(time) ? ", which the run has missed," : ", which the reference does not find,"),
              found);
    }
  }
  return largest;
}

}  // namespace hemiola::detail
