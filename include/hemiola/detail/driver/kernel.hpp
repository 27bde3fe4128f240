#pragma once

#include <hemiola/detail/plan/monitor.hpp>
#include <hemiola/detail/plan/plan_data.hpp>
#include <hemiola/ensemble.hpp>

namespace hemiola::detail {

struct EnsembleArrays;

/// One model and one plan, ready to run on one back end. It keeps its tables and its workspace from one launch to the
/// next, and so takes one launch at a time.
class Kernel {
 public:
  /// Where its workers find their data. A mirror is a copy on the host, which tests what a device does.
  enum class Memory { host, mirror, device };

  Kernel(PlanData plan, Memory memory) : plan_(std::move(plan)), memory_(memory) {}
  virtual ~Kernel() = default;
  Kernel(const Kernel&) = delete;
  Kernel& operator=(const Kernel&) = delete;
  Kernel(Kernel&&) = delete;
  Kernel& operator=(Kernel&&) = delete;

  const PlanData& plan() const { return plan_; }
  Memory memory() const { return memory_; }

  /// Up to so many members run on the calling thread, without Kokkos. Any thread may launch those.
  virtual int members_on_caller() const { return 0; }

  /// How many members a Monitor counts for each of an ensemble's.
  virtual int runs_per_member() const { return 1; }

  /// Does what can be done before a run of so many members, and so outside its time.
  virtual void prepare_for(std::int64_t /*members*/) {}

  /// Integrates one member or more into a prepared result. The monitor may be null.
  virtual void run(const EnsembleData& ensemble, ResultData& result, Monitor* monitor) = 0;

  /// Whether it has `run_in_place`.
  virtual bool works_in_place() const { return false; }

  /// The same for members whose arrays lie in its `memory()` already, and stay there. `costs` gets only the figures of
  /// the launch as a whole.
  virtual void run_in_place(const EnsembleArrays& /*arrays*/, std::int64_t /*members*/, ResultData& /*costs*/,
                            Monitor* /*monitor*/) {
    throw std::logic_error("hemiola: this kernel does not work in place");
  }

 private:
  PlanData plan_;
  Memory memory_;
};

/// The one way in which an ensemble is integrated. Throws std::invalid_argument if it does not fit the kernel's model.
Result launch(Kernel& kernel, const Ensemble& ensemble, Monitor* monitor = nullptr);

/// The same for a kernel that `works_in_place`. It returns only the figures of the launch as a whole.
ResultData launch_in_place(Kernel& kernel, EnsembleArrays arrays, std::int64_t members, Monitor* monitor);

}  // namespace hemiola::detail
