#pragma once

// Kokkos starts, fences and ends its spaces through a table. An entry that does nothing keeps the GPU out of all that
// until it is woken. The table is internal to Kokkos, and its form depends on the version.

#include <hemiola/kernels/platform/gpu.hpp>

#if defined(HEMIOLA_GPU) && KOKKOS_VERSION >= 30700
#include <impl/Kokkos_ExecSpaceManager.hpp>
#endif

#include <memory>
#include <optional>

namespace hemiola::detail {

#if KOKKOS_VERSION >= 30700
using KokkosSettings = Kokkos::InitializationSettings;
inline void set_threads(KokkosSettings& settings, int threads) { settings.set_num_threads(threads); }
inline void set_device(KokkosSettings& settings, int device) { settings.set_device_id(device); }
inline void set_quiet(KokkosSettings& settings) { settings.set_disable_warnings(true); }
inline int device_in(const KokkosSettings& settings) { return settings.has_device_id() ? settings.get_device_id() : 0; }
#else
using KokkosSettings = Kokkos::InitArguments;
inline void set_threads(KokkosSettings& settings, int threads) { settings.num_threads = threads; }
inline void set_device(KokkosSettings& settings, int device) { settings.device_id = device; }
inline void set_quiet(KokkosSettings& settings) { settings.disable_warnings = true; }
inline int device_in(const KokkosSettings& settings) { return std::max(settings.device_id, 0); }
#endif

#ifdef HEMIOLA_GPU

#if KOKKOS_VERSION >= 30700
using SpaceEntry = Kokkos::Impl::ExecSpaceBase;
using GpuEntry = Kokkos::Impl::ExecSpaceDerived<Kokkos::DefaultExecutionSpace>;
#elif defined(KOKKOS_ENABLE_CUDA)
using SpaceEntry = Kokkos::Impl::ExecSpaceInitializerBase;
using GpuEntry = Kokkos::Impl::CudaSpaceInitializer;
#else
using SpaceEntry = Kokkos::Impl::ExecSpaceInitializerBase;
using GpuEntry = Kokkos::Impl::HIPSpaceInitializer;
#endif

class DormantGpu final : public SpaceEntry {
 public:
  /// What Kokkos would have started the GPU with, for as long as that is dormant.
  static inline std::optional<KokkosSettings> settings;

  /// Must precede Kokkos::initialize.
  static void stand_in() { enter(std::make_unique<DormantGpu>()); }

  static void wake() {
    auto gpu = std::make_unique<GpuEntry>();
    gpu->initialize(*settings);
    enter(std::move(gpu));
    settings.reset();
  }

  void initialize(const KokkosSettings& given) override { settings = given; }
  void print_configuration(std::ostream& /*out*/, bool /*verbose*/) override {}
#if KOKKOS_VERSION >= 30700
  void finalize() override {}
  void static_fence(const std::string& /*label*/) override {}
#elif KOKKOS_VERSION >= 30500
  void finalize(bool /*all_spaces*/) override {}
  void fence() override {}
  void fence(const std::string& /*label*/) override {}
#else
  void finalize(bool /*all_spaces*/) override {}
  void fence() override {}
#endif

 private:
  static void enter(std::unique_ptr<SpaceEntry> entry) {
    const std::string key = std::string("150_") + Kokkos::DefaultExecutionSpace::name();
    Kokkos::Impl::ExecSpaceManager::get_instance().register_space_factory(key, std::move(entry));
  }
};

#endif

}  // namespace hemiola::detail
