#pragma once

#include <hemiola/detail/model/evaluator.hpp>

namespace hemiola::detail {

/// Where one member asks the host for a slow slope, and finds the answer.
struct Mailbox {
  enum Field : int { member, time, first_state };

  Vector<double> request;
  Vector<const double> answer;
  bool has_asked = false;
};

/// A model whose slow part comes through a mailbox.
template <class Model>
struct Deferring {
  const Model* model;
  Mailbox* mailbox;
  int states;
  int parameters;
  int events;

  KOKKOS_FUNCTION Deferring(const Model& whole, Mailbox& box)
      : model(&whole), mailbox(&box), states(whole.states), parameters(whole.parameters), events(events_of(whole)) {}
};

/// The model's own evaluator, except that a slow slope takes two launches: one asks, and the next takes the answer.
template <class Model, class Space>
class DeferringEvaluator : public EvaluatorFor<Model, Space>::Type {
 public:
  using Base = typename EvaluatorFor<Model, Space>::Type;
  static constexpr int rates = 2;

  KOKKOS_FUNCTION DeferringEvaluator(const Deferring<Model>& model, const Space& space, Arena& arena)
      : Base(*model.model, space, arena), mailbox_(*model.mailbox), space_(space) {}

  /// Asks for the slow slope at (t, y), unless its answer has come. Returns whether the launch must end first.
  template <class Expression>
  HEMIOLA_INLINE bool awaits(double t, Expression y) {
    if (mailbox_.has_asked) return false;
    mailbox_.request[Mailbox::time] = t;
    space_.assign(mailbox_.request.from(Mailbox::first_state), y);
    mailbox_.has_asked = true;
    return true;
  }

  HEMIOLA_INLINE bool is_waiting() const { return mailbox_.has_asked; }

  HEMIOLA_INLINE void evaluate(Parts parts, double t, In<double> y, Out<double> f) {
    if ((parts & part::all_fast) != 0) return Base::evaluate(parts, t, y, f);
    space_.assign(f, mailbox_.answer);
    mailbox_.has_asked = false;
  }

  HEMIOLA_INLINE void evaluate_events([[maybe_unused]] double t, [[maybe_unused]] In<double> y,
                                      [[maybe_unused]] Out<double> g) {
    if constexpr (has<member::Events, Model>) Base::evaluate_events(t, y, g);
  }

 private:
  Mailbox& mailbox_;
  Space space_;
};

template <class Model, class Space>
struct EvaluatorFor<Deferring<Model>, Space> {
  using Type = DeferringEvaluator<Model, Space>;
};

template <class Model, class Space>
inline constexpr bool defers_slow_part<DeferringEvaluator<Model, Space>> = true;

}  // namespace hemiola::detail
