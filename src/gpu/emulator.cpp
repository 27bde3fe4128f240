#include "gpu/emulator.hpp"

#include <hemiola/kernels/platform/emulated_warp.hpp>
#include <hemiola/kernels/platform/portability.hpp>

#include "gpu/shared_library.hpp"
#include "support/temporary_folder.hpp"

#include <ucontext.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <numeric>
#include <random>

namespace hemiola::detail::gpu {
namespace {

using Entry = void (*)(const void* arguments);

/// One warp, on the calling thread.
class Fibres {
 public:
  static constexpr int threads = EmulatedWarp::threads;

  Fibres(Entry entry, const void* arguments, int warp) : entry_(entry), arguments_(arguments), warp_(warp) {}

  /// Returns whether the threads have always met.
  bool run() {
    constexpr std::size_t stack_bytes = 1 << 20;
    const std::unique_ptr<char[]> stacks(new char[threads * stack_bytes]);
    current = this;
    for (int k = 0; k < threads; ++k) {
      getcontext(&contexts_[k]);
      contexts_[k].uc_stack = {stacks.get() + k * stack_bytes, 0, stack_bytes};
      contexts_[k].uc_link = &scheduler_;
      makecontext(&contexts_[k], enter, 0);
    }
    std::array<int, threads> order{};
    std::iota(order.begin(), order.end(), 0);
    std::minstd_rand random(warp_ + 1);
    do {
      std::shuffle(order.begin(), order.end(), random);
      purposes_.fill(ended);
      for (const int k : order) swapcontext(&scheduler_, &contexts_[thread_ = k]);
      if (std::count(purposes_.begin(), purposes_.end(), purposes_[0]) != threads) return false;
      seen_ = offered_;
    } while (purposes_[0] != ended);
    return true;
  }

  static EmulatedWarp calls() { return {own_thread, own_warp, meet}; }

 private:
  static constexpr int ended = -1;
  static inline thread_local Fibres* current = nullptr;

  static void enter() { current->entry_(current->arguments_); }
  static int own_thread() { return current->thread_; }
  static int own_warp() { return current->warp_; }

  static const double* meet(int purpose, double own) {
    Fibres& warp = *current;
    warp.purposes_[warp.thread_] = purpose;
    warp.offered_[warp.thread_] = own;
    swapcontext(&warp.contexts_[warp.thread_], &warp.scheduler_);
    return warp.seen_.data();
  }

  Entry entry_;
  const void* arguments_;
  int warp_;
  int thread_ = 0;
  ucontext_t scheduler_{};
  std::array<ucontext_t, threads> contexts_{};
  std::array<int, threads> purposes_{};
  std::array<double, threads> offered_{};
  std::array<double, threads> seen_{};
};

class EmulatedModule final : public Module {
  using Host = Kokkos::DefaultHostExecutionSpace;

 public:
  EmulatedModule(const std::string& image, const std::vector<std::string>& kernels) {
    // A second library of the same path would be taken for the first.
    static std::atomic<int> loaded = 0;
    const TemporaryFolder folder;
    const SharedLibrary library({folder.write(std::to_string(loaded++) + ".so", image)},
                                "the system does not load a library from " + folder.path_of(""));
    *library.find<EmulatedWarp*>("hemiola_emulated_warp") = Fibres::calls();
    for (const std::string& name : kernels) entries_.push_back(library.find<Entry>(name));
  }

  int threads_of_warp() const override { return Fibres::threads; }
  int resident_warps() const override { return Host().concurrency(); }

  void start(int kernel, void* /*stream*/, int warps, void* arguments) const override {
    std::atomic<bool> have_met = true;
    Kokkos::parallel_for("hemiola::emulated_kernel", Kokkos::RangePolicy<Host>(0, warps), [&](int warp) {
      if (!Fibres(entries_[kernel], arguments, warp).run()) have_met = false;
    });
    if (!have_met) throw std::logic_error("hemiola: some threads of a warp wait where the others never come");
  }

 private:
  std::vector<Entry> entries_;
};

}  // namespace

std::unique_ptr<Module> load_into_emulator(const std::string& image, const std::vector<std::string>& kernels) {
  return std::make_unique<EmulatedModule>(image, kernels);
}

}  // namespace hemiola::detail::gpu
