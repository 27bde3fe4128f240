#pragma once

#include <hemiola/driver/driver.hpp>
#include <hemiola/driver/ensemble_arrays.hpp>
#include <hemiola/kernels/launch.hpp>

namespace hemiola::detail {

/// What one thread does: keeps its lanes filled from the queue until no member is left.
template <class FamilyType, class Model, class Real>
struct EnsembleWorker {
  using EnsembleDriver = Driver<FamilyType, Model, Real, EnsembleArrays>;
  using Mask = MaskOf<Real>;

  Plan plan;
  Model model;
  EnsembleArrays members;
  std::int64_t* fast_capacity;
  std::int64_t* finished;  ///< Counts finished members for whoever watches, unless it is null.

  HEMIOLA_OUTLINED void operator()(Arena arena, Queue queue) const {
    EnsembleDriver driver(plan, model, members, arena);
    std::int64_t occupant[lanes<Real>] = {};
    Mask occupied(false);
    bool queue_is_empty = false;

    // One flat loop, so that the threads of a warp meet again at every attempt.
    while (!queue_is_empty || any(occupied)) {
      if (any((occupied || Mask(!queue_is_empty)) && !driver.running())) {
        Mask loaded(false);
        for (int lane = 0; lane < lanes<Real>; ++lane) {
          if (get_lane(driver.running(), lane)) continue;
          if (get_lane(occupied, lane)) retire(driver, lane, occupant[lane]);
          occupant[lane] = queue_is_empty ? -1 : queue.take();
          queue_is_empty = occupant[lane] < 0;
          if (!queue_is_empty) driver.load(lane, occupant[lane]);
          set_lane(loaded, lane, !queue_is_empty);
        }
        occupied = driver.running() || loaded;
        if (any(loaded)) driver.start(loaded);
      }
      if (any(driver.running())) driver.attempt();
    }
    Kokkos::atomic_add(fast_capacity, driver.fast_capacity());
  }

  KOKKOS_FUNCTION void retire(EnsembleDriver& driver, int lane, std::int64_t member) const {
    driver.store(lane, member);
    if (finished != nullptr) Kokkos::atomic_add(finished, std::int64_t{1});
  }
};

}  // namespace hemiola::detail
