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

/// A thread's whole state, which rests in device memory while the host works.
template <class Model>
class PausingWorker {
 public:
  KOKKOS_FUNCTION PausingWorker(const BatchCommons<Model>& commons, const Mailbox& mailbox, Arena& arena)
      : mailbox_(mailbox),
        model_(commons.model, mailbox_),
        driver_(commons.plan, model_, Space(model_.states), commons.members, arena) {}

  /// Works until a member needs a slow slope, or none is left.
  HEMIOLA_OUTLINED void resume(Queue queue) {
    do {
      filler_.refill(driver_, queue);
      if (driver_.running()) driver_.attempt();
    } while (!filler_.is_done() && !mailbox_.has_asked);
    mailbox_.request[Mailbox::member] = mailbox_.has_asked ? static_cast<double>(filler_.occupant(0)) : -1.0;
  }

 private:
  using Space = MemberSpace<double, 0>;

  Mailbox mailbox_;
  Deferring<Model> model_;
  Driver<MultirateFamily, Deferring<Model>, Space, EnsembleArrays> driver_;
  LaneFiller<double> filler_;
};

template <class Model, class MemorySpace>
struct BatchKernel {
  const BatchCommons<Model>* commons;
  PausingWorker<Model>* workers;
  ArenaPool<MemorySpace> pool;
  Queue queue;
  double* requests;
  const double* answers;
  int slots;
  bool is_first;

  KOKKOS_FUNCTION void operator()(int slot) const {
    if (is_first) {
      Arena arena = pool.arena(slot);
      const Mailbox mailbox{Vector<double>(requests + slot, slots), Vector<const double>(answers + slot, slots)};
      new (workers + slot) PausingWorker<Model>(*commons, mailbox, arena);
    }
    workers[slot].resume(queue);
  }
};

/// Some members in flight on a device, whose requests travel together. Nothing here waits for the device.
template <class ExecutionSpace, class Model>
class Batch {
 public:
  Batch(const ExecutionSpace& space, const BatchCommons<Model>* commons, const Queue& queue, int slots, int states,
        std::size_t bytes_per_worker)
      : space_(space),
        workers_(make_unset_view<decltype(workers_)>("hemiola::paused_workers", slots * sizeof(PausingWorker<Model>))),
        requests_(make_view<Numbers>("hemiola::requests", std::size_t{1} * slots * (Mailbox::first_state + states))),
        answers_(make_view<Numbers>("hemiola::answers", std::size_t{1} * slots * states)),
        host_requests_("hemiola::host_state", requests_.size()),
        host_answers_("hemiola::host_tendency", answers_.size()),
        kernel_{commons,
                reinterpret_cast<PausingWorker<Model>*>(workers_.data()),
                {space, static_cast<std::size_t>(slots), bytes_per_worker, interleaving<double, ExecutionSpace>},
                queue,
                requests_.data(),
                answers_.data(),
                slots,
                true} {}

  int slots() const { return kernel_.slots; }
  Vector<const double> request(int slot) const { return Vector<const double>(host_requests_.data() + slot, slots()); }
  Vector<double> answer(int slot) const { return Vector<double>(host_answers_.data() + slot, slots()); }

  /// Sends the answers, lets the members go on, and fetches their next requests.
  void resume() {
    if (!kernel_.is_first) Kokkos::deep_copy(space_, answers_, host_answers_);
    Kokkos::parallel_for("hemiola::batch", Kokkos::RangePolicy<ExecutionSpace, RoomyBlocks>(space_, 0, slots()),
                         kernel_);
    kernel_.is_first = false;
    Kokkos::deep_copy(space_, host_requests_, requests_);
  }

 private:
  using MemorySpace = typename ExecutionSpace::memory_space;
  using Numbers = Kokkos::View<double*, MemorySpace>;

  ExecutionSpace space_;
  Kokkos::View<char*, MemorySpace> workers_;
  Numbers requests_;
  Numbers answers_;
  Kokkos::View<double*, StagingSpace<ExecutionSpace>> host_requests_;
  Kokkos::View<double*, StagingSpace<ExecutionSpace>> host_answers_;
  BatchKernel<Model, MemorySpace> kernel_;
};

}  // namespace hemiola::detail
