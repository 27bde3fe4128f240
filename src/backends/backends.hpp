#pragma once

// The program's one door to Kokkos. Nothing that includes this needs a GPU compiler.

#include <hemiola/detail/driver/monitor.hpp>
#include <hemiola/detail/methods/plan.hpp>
#include <hemiola/ensemble.hpp>

namespace hemiola::detail {

/// Keeps Kokkos running. With 0 threads it takes as many as the machine or OMP_NUM_THREADS offers.
/// Processes that share a machine give their place among themselves, and take its GPUs in turn.
class Runtime {
 public:
  explicit Runtime(int threads = 0, std::optional<int> place_on_machine = std::nullopt);
  ~Runtime();
  Runtime(const Runtime&) = delete;
  Runtime& operator=(const Runtime&) = delete;
  Runtime(Runtime&&) = delete;
  Runtime& operator=(Runtime&&) = delete;
};

struct Backend {
  enum class Kind {
    device,       ///< A member per GPU thread, or per team if it is large.
    teams,        ///< A member per team of the default execution space, whatever its size.
    host_lanes,   ///< A member per SIMD lane, on all threads.
    host_scalar,  ///< A member per thread, with a GPU's memory layout and copies.
    serial_lanes
  };

  Kind kind;
  std::string name;

  bool has_lanes() const { return kind == Kind::host_lanes || kind == Kind::serial_lanes; }

  /// These need a Runtime. A model may have fewer members under way than the most.
  int threads() const;
  int members_at_once() const;
};

/// The back ends of this build, the best first.
std::vector<Backend> backends();

/// The one of that name, or without a name the best. An unknown one is an InputError, blamed on `argument`.
Backend choose_backend(const std::string& name, const std::string& argument = "--backend ");

/// What a timing depends on.
struct Platform {
  std::string processor;
  std::string device;  ///< Empty without a GPU.
  std::string compiler;
  std::string kokkos;
  int lanes;
};

/// Needs a Runtime.
Platform this_platform();

struct Launch {
  Backend backend;
  const Ensemble& ensemble;
  const PlanData& plan;
  Monitor* monitor = nullptr;
  bool slow_on_host = false;
};

class CompiledEquations;
struct CompiledReactor;

Result solve_on_backend(const CompiledEquations& equations, const Launch& launch);
Result solve_partitioned(const CompiledEquations& equations, const Launch& launch);
Result solve_in_twins(const CompiledEquations& equations, const Launch& launch);
Result solve_in_single(const CompiledEquations& equations, const Launch& launch);
Result solve_on_backend(const CompiledReactor& reactor, const Launch& launch);

}  // namespace hemiola::detail
