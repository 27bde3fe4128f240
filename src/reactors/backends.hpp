#pragma once

// The program's one door to Kokkos. Nothing that includes this needs a GPU compiler.

#include <hemiola/chemistry/reactor.hpp>
#include <hemiola/ensemble.hpp>
#include <hemiola/solver.hpp>

#include "chemistry/compiled_mechanism.hpp"

namespace hemiola::detail {

/// Keeps Kokkos running. With 0 threads it takes as many as the machine or OMP_NUM_THREADS offers.
class Runtime {
 public:
  explicit Runtime(int threads = 0);
  ~Runtime();
  Runtime(const Runtime&) = delete;
  Runtime& operator=(const Runtime&) = delete;
  Runtime(Runtime&&) = delete;
  Runtime& operator=(Runtime&&) = delete;
};

struct Backend {
  enum class Kind {
    device,       ///< A member per GPU thread.
    host_lanes,   ///< A member per SIMD lane, on all threads.
    host_scalar,  ///< A member per thread, with a GPU's memory layout and copies.
    serial_lanes
  };

  Kind kind;
  std::string name;

  /// Needs a Runtime.
  int threads() const;
};

/// The back ends of this build, the best first.
std::vector<Backend> backends();

/// A host back end counts its members in `finished` as they end.
Result solve_reactors(const Backend& backend, const CompiledMechanism& mechanism, ReactorKind kind,
                      const Ensemble& ensemble, const Plan& plan, std::int64_t* finished = nullptr);

}  // namespace hemiola::detail
