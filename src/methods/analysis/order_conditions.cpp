#include "methods/analysis/order_conditions.hpp"

#include "methods/analysis/subject.hpp"
#include "methods/analysis/tree_problem.hpp"

#include <algorithm>

namespace hemiola {
namespace detail {
namespace {

/// The implicit slow term has a colour of its own only where the method tells it apart.
std::vector<TreeProblem::Colour> colours_of(const std::vector<SymbolicOperation>& operations, int levels) {
  if (levels == 1) return {{part::slow, 'f'}};
  const auto is_implicit_term = [](const SymbolicOperation& symbolic) {
    return symbolic.operation.parts == part::slow_implicit;
  };
  std::vector<TreeProblem::Colour> colours = {{part::slow, 'S'}, {part::fast, 'F'}};
  if (std::any_of(operations.begin(), operations.end(), is_implicit_term))
    colours.push_back({part::slow_implicit, 'I'});
  if (levels > 2) colours.push_back({part::faster, 'G'});
  return colours;
}

}  // namespace

/// A method that needs a past takes its first steps, and is judged after one step more.
OrderConditions examine(const Formulas& formulas, int levels, int highest_order) {
  const std::vector<SymbolicOperation> operations = symbolic_step(formulas.step, analysed_split, true);
  const TreeProblem problem(colours_of(operations, levels), highest_order);
  const Numbers zero(problem.size());
  StepState state{zero, std::vector(past_slopes_of(operations), zero), {}};
  const auto first_steps =
      static_cast<int>(std::max(state.past_slopes.size(), std::min<std::size_t>(memories_of(operations), 1)));
  for (int t = 0; t < first_steps; ++t)
    take_exact_step(symbolic_step(formulas.start_up, analysed_split, true), problem, t, state);
  const Numbers estimate = take_exact_step(operations, problem, first_steps, state);

  OrderConditions found;
  found.order = highest_order;
  found.residuals.resize(highest_order);
  if (estimate.size() > 0) found.embedded_order = highest_order;
  for (std::size_t tree = 0; tree < problem.size(); ++tree) {
    const int order = problem.order(tree);
    const double scale = std::pow(first_steps + 1, -order);
    const double residual = std::abs(scale * state.y[tree] - problem.exact(tree));
    if (!(residual <= found.residuals[order - 1])) {
      found.residuals[order - 1] = residual;
      if (!(residual <= OrderConditions::tolerance) && order <= found.order + 1) {
        found.order = order - 1;
        found.worst_tree = problem.name(tree);
      }
    }
    if (estimate.size() > 0 && !(scale * std::abs(estimate[tree]) <= OrderConditions::tolerance)) {
      found.embedded_order = std::min(*found.embedded_order, order - 1);
    }
  }
  return found;
}

}  // namespace detail

OrderConditions order_conditions(const Options& options) {
  constexpr int highest_coloured_order = 6;
  const detail::Subject subject(options);
  const int beyond = subject.info.order + 1;
  return detail::examine(subject.formulas, subject.levels,
                         subject.levels == 1 ? beyond : std::min(beyond, highest_coloured_order));
}

}  // namespace hemiola
