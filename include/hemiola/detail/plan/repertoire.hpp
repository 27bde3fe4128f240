#pragma once

namespace hemiola::detail {

/// What a kernel must be able to do. One that is compiled for a single plan leaves out the rest, sooner than its
/// compiler would find that dead: what indexes an object by a variable keeps all of it out of registers.
struct Repertoire {
  bool explicit_inner = true;
  bool rosenbrock_inner = true;
  bool bdf_inner = true;
  bool implicit_stages = true;  ///< Those of a scheme that have a matrix, or are solved by sweeps.
  bool past_slopes = true;
  bool choice_of_schedules = true;

  int known_events = -1;  ///< If not negative, the model has so many.

  // If not 0, there are so many, and the loops over them are to be written out.
  int known_parameters = 0;
  int known_stages = 0;  ///< Of the single-rate method.
};

template <class Evaluator, class = void>
inline constexpr Repertoire repertoire_of = {};
template <class Evaluator>
inline constexpr Repertoire repertoire_of<Evaluator, decltype(void(Evaluator::repertoire))> = Evaluator::repertoire;

}  // namespace hemiola::detail
