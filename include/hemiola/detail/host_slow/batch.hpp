#pragma once

#include <hemiola/detail/host_slow/pausing_worker.hpp>
#include <hemiola/kernels/platform/gpu.hpp>

#include <functional>

namespace hemiola::detail {

/// Some members in flight on a device, whose requests travel together. Nothing here waits for the device.
template <class ExecutionSpace>
class Batch {
 public:
  /// Starts the kernel for these workers. It owns their arenas.
  using Launch = std::function<void(void* workers, const Post& post)>;

  Batch(const ExecutionSpace& space, int slots, int states, std::size_t size_of_worker, Launch launch)
      : space_(space),
        launch_(std::move(launch)),
        workers_(make_unset_view<decltype(workers_)>("hemiola::paused_workers", slots * size_of_worker)),
        requests_(make_view<Numbers>("hemiola::requests", std::size_t{1} * slots * (Mailbox::first_state + states))),
        answers_(make_view<Numbers>("hemiola::answers", std::size_t{1} * slots * states)),
        host_requests_("hemiola::host_state", requests_.size()),
        host_answers_("hemiola::host_tendency", answers_.size()),
        post_{requests_.data(), answers_.data(), slots, true} {}

  int slots() const { return post_.slots; }
  Vector<const double> request(int slot) const { return Vector<const double>(host_requests_.data() + slot, slots()); }
  Vector<double> answer(int slot) const { return Vector<double>(host_answers_.data() + slot, slots()); }

  /// Sends the answers, lets the members go on, and fetches their next requests.
  void resume() {
    if (!post_.is_first) Kokkos::deep_copy(space_, answers_, host_answers_);
    launch_(workers_.data(), post_);
    post_.is_first = false;
    Kokkos::deep_copy(space_, host_requests_, requests_);
  }

 private:
  using MemorySpace = typename ExecutionSpace::memory_space;
  using Numbers = Kokkos::View<double*, MemorySpace>;

  ExecutionSpace space_;
  Launch launch_;
  Kokkos::View<char*, MemorySpace> workers_;
  Numbers requests_;
  Numbers answers_;
  Kokkos::View<double*, StagingSpace<ExecutionSpace>> host_requests_;
  Kokkos::View<double*, StagingSpace<ExecutionSpace>> host_answers_;
  Post post_;
};

}  // namespace hemiola::detail
