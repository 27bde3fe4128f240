#pragma once

#include <hemiola/kernels/memory/mirror.hpp>
#include <hemiola/kernels/system/vector_kernels.hpp>

namespace hemiola::detail {

template <class ExecutionSpace>
class DeviceOn final : public Device {
 public:
  DeviceOn(const ExecutionSpace& space, int size, const Ranks& sharers = {0, 1, {}})
      : Device(size, sharers), space_(space), mirror_(space, true) {}

  double* allocate(std::size_t count) override {
    const auto& memory = memory_.emplace_back(make_unset_view<Owned>("hemiola::vector", count));
    Kokkos::deep_copy(space_, memory, double{not_a_number});
    return memory.data();
  }

  const double* place(const std::vector<double>& values) override { return place_any(values); }
  const int* place(const std::vector<int>& values) override { return place_any(values); }

  HostBuffer host_buffer(const std::string& label, std::size_t count) const override {
    return make_unset_view<Kokkos::View<double*, StagingSpace<ExecutionSpace>>>(label, count);
  }

  void download(const HostBuffer& host, const double* x) override {
    Kokkos::deep_copy(space_, host, Span<const double>(x, host.size()));
    fence();
  }

  void upload(double* x, const HostBuffer& host) override {
    Kokkos::deep_copy(space_, Span<double>(x, host.size()), host);
  }

  void fence() override { wait_for(space_); }

  void fill(double* x, double value) override { Kokkos::deep_copy(space_, Span<double>(x, size()), value); }

  void assign(double* x, const WeightedSum& sum) override {
    if constexpr (runs_on_host<ExecutionSpace>) {
      if (StreamedSumKernel::suits(x, sum, size() / space_.concurrency())) {
        const StreamedSumKernel kernel{sum, x, size()};
        Kokkos::parallel_for("hemiola::sum", range(kernel.items()), kernel);
        return;
      }
    }
    Kokkos::parallel_for("hemiola::sum", all_blocks(), SumKernel<Real>{blocks(), sum, x});
  }

  bool is_finite(const double* x) override { return ranks().all(total_of("hemiola::finite", Zeros{x}) == 0); }

  double norm(const WeightedSum& sum, const PeriodicTolerances& tolerances, double scale, const double* a,
              const double* b) override {
    return sqrt(ranks().mean(total_of("hemiola::norm", WeightedSquares{sum, tolerances, scale, a, b}), size()));
  }

  void write_tolerances(double* x, const PeriodicTolerances& tolerances, const double* y) override {
    Kokkos::parallel_for("hemiola::tolerances", elements(), ToleranceKernel{x, tolerances, y});
  }

  void write_increments(double* x, const PeriodicTolerances& tolerances, const double* y, const double* f, double time,
                        double share) override {
    Kokkos::parallel_for("hemiola::increments", elements(), IncrementKernel{x, tolerances, y, f, time, share});
  }

  void perturb(double* x, const double* y, const double* increments, double multiple, const ColouredPattern& pattern,
               int colour) override {
    Kokkos::parallel_for("hemiola::perturb", elements(),
                         PerturbKernel{x, y, increments, multiple, pattern.colours, colour});
  }

  void write_quotients(double* entries, const double* changes, const double* increments, const ColouredPattern& pattern,
                       int colour) override {
    Kokkos::parallel_for("hemiola::quotients", elements(),
                         QuotientKernel{entries, changes, increments, pattern, colour});
  }

 private:
  using MemorySpace = typename ExecutionSpace::memory_space;
  template <class T>
  using Span = Kokkos::View<T*, MemorySpace, Kokkos::MemoryUnmanaged>;
  using Owned = Kokkos::View<double*, MemorySpace>;
  using Real = std::conditional_t<runs_on_host<ExecutionSpace>, PackPair, double>;

  auto range(int count) const { return Kokkos::RangePolicy<ExecutionSpace>(space_, 0, count); }
  auto elements() const { return range(size()); }
  Blocks<Real> blocks() const { return {size()}; }

  /// A WeightedSum takes its kernel past 512 bytes. Without the hint, Kokkos would then send it through constant
  /// memory, and wait for the kernel before.
  auto all_blocks() const {
    using Light = Kokkos::Experimental::WorkItemProperty::HintLightWeight_t;
    return Kokkos::RangePolicy<ExecutionSpace, Light>(space_, 0, blocks().count());
  }

  template <class Terms>
  double total_of(const char* label, const Terms& terms) const {
    double total = 0;
    Kokkos::parallel_reduce(label, all_blocks(), TotalKernel<Real, Terms>{blocks(), terms}, total);
    wait_for(space_);
    return total;
  }

  template <class T>
  const T* place_any(const std::vector<T>& values) {
    const T* placed = mirror_.input(values);
    fence();
    return placed;
  }

  ExecutionSpace space_;
  Mirror<ExecutionSpace> mirror_;
  std::vector<Owned> memory_;
};

}  // namespace hemiola::detail
