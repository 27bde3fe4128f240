#pragma once

// The program's one door to Kokkos. Nothing that includes this needs a GPU compiler.

#include <hemiola/detail/driver/kernel.hpp>

#include <memory>

namespace hemiola::detail {

struct CompiledModel;

/// Keeps Kokkos running. The GPU starts when a back end needs it. With 0 threads it takes as many as the machine or
/// OMP_NUM_THREADS offers. Processes that share a machine give their place among themselves, and take its GPUs in turn.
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
  bool is_emulated = false;  ///< It runs the native kernels of a GPU on the host, to test them.

  bool has_lanes() const { return kind == Kind::host_lanes || kind == Kind::serial_lanes; }

  bool is_on_gpu() const;

  /// These need a Runtime. A model may have fewer members under way than the most.
  int threads() const;
  int members_at_once(const CompiledModel& model) const;
};

/// The back ends of this build that can run here, the best first. The emulator is not among them.
std::vector<Backend> backends();

/// The one of that name, or without a name the best. One that is unknown or cannot run here is an InputError, blamed on
/// `argument`.
Backend choose_backend(const std::string& name, const std::string& argument = "--backend ");

/// A line that says why the build's GPU is not among the back ends, or nothing.
std::string note_on_missing_gpu();

int lanes_of_pack();

/// Whether packs round a product and a sum at once, as native code does.
bool has_fused_packs();

/// What a timing depends on.
struct Platform {
  std::string processor;
  std::string device;  ///< Empty unless a GPU has been used.
  std::string compiler;
  std::string kokkos;
  int lanes;
};

/// Needs a Runtime.
Platform this_platform();

/// Whether a case runs as machine code that is made at run time. The members have no say, so their bits do not depend
/// on the batch.
struct NativeChoice {
  bool is_native = false;
  std::string note = {};  ///< A line that says why not, if the user has reason to expect it; or nothing.
};

/// Chooses the kernel for a model, a plan of it and a back end. That is cheap once the model has compiled its code for
/// such a plan. It needs a Runtime, and throws InputError if the back end cannot serve.
std::unique_ptr<Kernel> make_kernel(const CompiledModel& model, const PlanData& plan, const Backend& backend,
                                    NativeChoice* choice = nullptr);

}  // namespace hemiola::detail
