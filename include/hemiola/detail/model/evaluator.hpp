#pragma once

// An evaluator binds a model to a space. It holds the parameters of the members in flight, and offers
//
//   parameters()                                  where those parameters are
//   prepare()                                     to be called after they change
//   states_at(rate)                               how many leading states the parts from that rate on read or change
//   evaluate(parts, t, y, f)                      the sum of those parts, on the states of the slowest of them
//   matrix(arena, parts)                          a Matrix for their Jacobian, or an empty one for no parts
//   linearize(parts, t, y, f, f_t, matrix, w)     the same sum with its derivatives by t and y, where all parts faster
//                                                 than the slowest are multiplied by w
//   differentiate(parts, t, y, dt, dy, out)       its derivative along (dt, dy), for slow parts at least
//   evaluate_events(t, y, g)                      the event functions, which read only the fastest rate's states
//   has_foresight                                 whether the model's graph is known, and it has these two:
//   foresees(kind), foresee(kind, t, y, t_far, y_far, out)    whether a Foresight has anything to say, and what
//   rates                                         the most that the model can have
//   slow_part_is_cheap                            whether it is known to cost much less than one inner step
//
// A model that knows its own derivatives and sparsity brings its own evaluator, by specialising EvaluatorFor.

#include <hemiola/detail/model/user_model.hpp>
#include <hemiola/detail/plan/foresight.hpp>
#include <hemiola/detail/plan/repertoire.hpp>

namespace hemiola::detail {

/// Whether a model can be large, and its evaluator can share work among a team.
template <class Model>
inline constexpr bool suits_teams = local_sizes<Model>.states == 0;

/// On a GPU, a member of such a model gets a team if it has more states than this.
template <class Model>
inline constexpr int largest_for_one_thread = 32;

/// Whether an evaluator's slow part comes from the host, and it therefore has `awaits` and `is_waiting`.
template <class Evaluator>
inline constexpr bool defers_slow_part = false;

/// Whether an evaluator can take one state's equation alone, and therefore has `evaluate_component` and
/// `count_component`.
template <class Evaluator>
inline constexpr bool has_component_equations = false;

/// Whether an evaluator has `native_rounds`.
template <class Evaluator>
inline constexpr bool has_native_rounds = false;

/// Whether an evaluator has `linearize_whole`.
template <class Evaluator>
inline constexpr bool linearizes_whole = false;

template <class Model, class Space>
class DualEvaluator;

template <class Model, class Space>
struct EvaluatorFor {
  using Type = DualEvaluator<Model, Space>;
};

}  // namespace hemiola::detail
