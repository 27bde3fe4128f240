#pragma once

#include <hemiola/detail/driver/driver.hpp>
#include <hemiola/detail/driver/ensemble_arrays.hpp>
#include <hemiola/detail/driver/families.hpp>
#include <hemiola/detail/driver/lane_filler.hpp>
#include <hemiola/detail/host_slow/deferring_evaluator.hpp>

#include <new>

namespace hemiola::detail {

/// What all the drivers refer to. It outlives a launch, so it lies in device memory.
template <class Model>
struct BatchCommons {
  Plan plan;
  Model model;
  EnsembleArrays members;
};

/// The mailboxes of a batch, with their slots interleaved.
struct Post {
  double* requests;
  const double* answers;
  int slots;
  bool is_first;  ///< No worker has been made yet.
};

/// What a launch for one batch works on.
template <class Model>
struct BatchWork {
  const BatchCommons<Model>* commons;
  void* workers;
  Post post;
};

/// A thread's whole state, which rests in device memory while the host works.
template <class Model, class FamilyType = MultirateFamily>
class PausingWorker {
 public:
  KOKKOS_FUNCTION PausingWorker(const BatchCommons<Model>& commons, const Mailbox& mailbox, Arena& arena)
      : mailbox_(mailbox),
        model_(commons.model, mailbox_),
        driver_(commons.plan, model_, Space(model_.states), commons.members, arena) {}

  /// The worker in this slot works until a member needs a slow slope, or none is left.
  template <class AnyQueue>
  HEMIOLA_INLINE static void resume(const BatchWork<Model>& work, int slot, Arena arena, AnyQueue queue) {
    const Post& post = work.post;
    PausingWorker* const worker = static_cast<PausingWorker*>(work.workers) + slot;
    if (post.is_first) {
      const Mailbox mailbox{Vector<double>(post.requests + slot, post.slots),
                            Vector<const double>(post.answers + slot, post.slots)};
      new (worker) PausingWorker(*work.commons, mailbox, arena);
    }
    worker->work(queue);
  }

 private:
  using Space = MemberSpace<double, 0>;

  template <class AnyQueue>
  HEMIOLA_OUTLINED void work(AnyQueue queue) {
    do {
      filler_.refill(driver_, queue);
      if (driver_.running()) driver_.attempt();
    } while (!filler_.is_done() && !mailbox_.has_asked);
    mailbox_.request[Mailbox::member] = mailbox_.has_asked ? static_cast<double>(filler_.occupant(0)) : -1.0;
  }

  Mailbox mailbox_;
  Deferring<Model> model_;
  Driver<FamilyType, Deferring<Model>, Space, EnsembleArrays> driver_;
  LaneFiller<double> filler_;
};

}  // namespace hemiola::detail
