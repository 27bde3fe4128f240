#include "gpu/driver.hpp"

#include <hemiola/kernels/platform/gpu.hpp>

#include "gpu/shared_library.hpp"

#ifdef KOKKOS_ENABLE_CUDA
#include <cuda.h>
#endif

namespace hemiola::detail::gpu {

#ifdef HEMIOLA_GPU

namespace {

#ifdef KOKKOS_ENABLE_CUDA

/// NVIDIA's driver is loaded when it is needed, so that the program starts on a machine without one.
struct Calls {
  using Result = CUresult;
  using Loaded = CUmodule;
  using Function = CUfunction;
  using Stream = CUstream;
  static constexpr int threads_of_warp = 32;

  static const cudaDeviceProp& properties() { return Kokkos::Cuda().cuda_device_prop(); }
  static std::string architecture() { return "sm_" + std::to_string(10 * properties().major + properties().minor); }

  /// The driver's calls need the runtime's context to be that of the calling thread.
  static void enter() {
    static_cast<void>(cudaSetDevice(Kokkos::Cuda().cuda_device()));
    if (CUDART_VERSION < 12000) static_cast<void>(cudaFree(nullptr));
  }

  std::string name_of(CUresult result) const {
    const char* text = nullptr;
    return describe(result, &text) == CUDA_SUCCESS ? text : "error " + std::to_string(result);
  }

  SharedLibrary driver{{"libcuda.so.1"}, "NVIDIA's driver cannot be loaded"};
#define HEMIOLA_FROM_DRIVER(member, function) \
  decltype(&(function)) member = driver.find<decltype(&(function))>(#function)
  HEMIOLA_FROM_DRIVER(describe, cuGetErrorString);
  HEMIOLA_FROM_DRIVER(load, cuModuleLoadData);
  HEMIOLA_FROM_DRIVER(find, cuModuleGetFunction);
  HEMIOLA_FROM_DRIVER(occupancy, cuOccupancyMaxActiveBlocksPerMultiprocessor);
  HEMIOLA_FROM_DRIVER(launch, cuLaunchKernel);
#undef HEMIOLA_FROM_DRIVER
};

#else

struct Calls {
  using Result = hipError_t;
  using Loaded = hipModule_t;
  using Function = hipFunction_t;
  using Stream = hipStream_t;
  static constexpr int threads_of_warp = 64;

  static const hipDeviceProp_t& properties() { return Kokkos::DefaultExecutionSpace().hip_device_prop(); }
  static std::string architecture() {
    const std::string with_features = properties().gcnArchName;
    return with_features.substr(0, with_features.find(':'));
  }
  static void enter() { static_cast<void>(hipSetDevice(Kokkos::DefaultExecutionSpace().hip_device())); }
  static std::string name_of(hipError_t result) { return hipGetErrorString(result); }

  decltype(&hipModuleLoadData) load = hipModuleLoadData;
  decltype(&hipModuleGetFunction) find = hipModuleGetFunction;
  decltype(&hipModuleOccupancyMaxActiveBlocksPerMultiprocessor) occupancy =
      hipModuleOccupancyMaxActiveBlocksPerMultiprocessor;
  decltype(&hipModuleLaunchKernel) launch = hipModuleLaunchKernel;
};

#endif

class GpuModule final : public Module {
 public:
  GpuModule(std::string image, const std::vector<std::string>& kernels) : image_(std::move(image)) {
    const auto check = [&](Calls::Result result) {
      if (result != Calls::Result{})
        throw Unavailable("the driver does not load its kernel: " + calls_.name_of(result));
    };
    Calls::enter();
    Calls::Loaded loaded{};
    check(calls_.load(&loaded, image_.data()));
    for (const std::string& name : kernels) check(calls_.find(&functions_.emplace_back(), loaded, name.c_str()));
    check(calls_.occupancy(&resident_warps_, functions_.front(), Calls::threads_of_warp, 0));
    resident_warps_ = std::max(resident_warps_, 1) * Calls::properties().multiProcessorCount;
  }

  int threads_of_warp() const override { return Calls::threads_of_warp; }
  int resident_warps() const override { return resident_warps_; }

  void start(int kernel, void* stream, int warps, void* arguments) const override {
    Calls::enter();
    const Calls::Result result = calls_.launch(functions_[kernel], warps, 1, 1, Calls::threads_of_warp, 1, 1, 0,
                                               static_cast<Calls::Stream>(stream), &arguments, nullptr);
    if (result != Calls::Result{})
      throw std::runtime_error("the GPU could not run a kernel: " + calls_.name_of(result));
  }

 private:
  Calls calls_;
  std::string image_;  ///< A driver may read it as late as the first launch.
  std::vector<Calls::Function> functions_;
  int resident_warps_ = 0;
};

}  // namespace

Target target_of_gpu() { return Target(Calls::architecture()); }

std::unique_ptr<Module> load_onto_gpu(const std::string& image, const std::vector<std::string>& kernels) {
  return std::make_unique<GpuModule>(image, kernels);
}

#else

Target target_of_gpu() { throw Unavailable("this build has no GPU"); }

std::unique_ptr<Module> load_onto_gpu(const std::string& /*image*/, const std::vector<std::string>& /*kernels*/) {
  throw Unavailable("this build has no GPU");
}

#endif

}  // namespace hemiola::detail::gpu
