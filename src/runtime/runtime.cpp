#include "runtime/runtime.hpp"

#include "runtime/dormant_gpu.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>

namespace hemiola::detail {

void start_kokkos(int threads, int device) {
  KokkosSettings settings;
  if (threads > 0) set_threads(settings, threads);
  if (device >= 0) set_device(settings, device);
  set_quiet(settings);
#ifdef HEMIOLA_GPU
  DormantGpu::stand_in();
#endif
  Kokkos::initialize(settings);
}

#ifdef HEMIOLA_GPU

namespace {

#ifdef KOKKOS_ENABLE_CUDA

constexpr const char* visibility = "CUDA_VISIBLE_DEVICES";

int device_of_kokkos() { return Kokkos::Cuda().cuda_device(); }
std::string name_of_device() { return Kokkos::Cuda().cuda_device_prop().name; }

std::string why_no_driver() {
  int driver = 0;
  if (cudaDriverGetVersion(&driver) != cudaSuccess || driver == 0) return "no NVIDIA driver is installed";
  if (driver / 1000 >= CUDART_VERSION / 1000) return {};
  return "the NVIDIA driver serves CUDA " + std::to_string(driver / 1000) + ", and this build needs CUDA " +
         std::to_string(CUDART_VERSION / 1000);
}

/// A later GPU compiles the build's PTX for itself.
std::string why_too_old([[maybe_unused]] int device) {
#ifdef __CUDA_ARCH_LIST__
  const int built = std::min({__CUDA_ARCH_LIST__}) / 10;
  cudaDeviceProp gpu{};
  const int found = cudaGetDeviceProperties(&gpu, device) == cudaSuccess ? 10 * gpu.major + gpu.minor : built;
  if (found < built) {
    return "this build is for sm_" + std::to_string(built) + " and later, and the " + gpu.name + " is sm_" +
           std::to_string(found);
  }
#endif
  return {};
}

#else

constexpr const char* visibility = "HIP_VISIBLE_DEVICES";

int device_of_kokkos() { return Kokkos::DefaultExecutionSpace().hip_device(); }
std::string name_of_device() { return Kokkos::DefaultExecutionSpace().hip_device_prop().name; }
std::string why_no_driver() {
  return access("/dev/kfd", R_OK | W_OK) == 0 ? "" : "AMD's driver cannot be reached at /dev/kfd";
}
std::string why_too_old(int /*device*/) { return {}; }

#endif

std::string why_unusable(int device) {
  if (std::string reason = why_no_driver(); !reason.empty()) return reason;
  int count = 0;
  const auto error = HEMIOLA_GPU(GetDeviceCount)(&count);
  if (error == HEMIOLA_GPU(Success) && device < count) return why_too_old(device);
  if (count > 0) return "there is no GPU " + std::to_string(device) + " among " + std::to_string(count);
  const char* visible = std::getenv(visibility);
  return std::string("the driver finds no GPU (") + HEMIOLA_GPU(GetErrorString)(error) + ")" +
         (visible != nullptr ? std::string(", with ") + visibility + "='" + visible + "'" : "");
}

}  // namespace

void start_gpu() {
  if (!DormantGpu::settings) return;
  const std::string reason = why_unusable(device_in(*DormantGpu::settings));
  if (!reason.empty()) throw std::runtime_error("the GPU cannot be used: " + reason);
  DormantGpu::wake();
}

void start_gpu_of_caller() {
  int device = 0;
  if (HEMIOLA_GPU(GetDevice)(&device) != HEMIOLA_GPU(Success)) device = 0;
  if (DormantGpu::settings) set_device(*DormantGpu::settings, device);
  start_gpu();
  if (device == device_of_kokkos()) return;
  throw std::runtime_error("hemiola: the caller is on GPU " + std::to_string(device) + ", but Kokkos runs on GPU " +
                           std::to_string(device_of_kokkos()) + ", and a process can use only one");
}

std::string why_no_gpu() { return why_unusable(0); }

int gpu_count() {
  int count = 0;
  return HEMIOLA_GPU(GetDeviceCount)(&count) == HEMIOLA_GPU(Success) ? count : 0;
}

std::string gpu_name() { return DormantGpu::settings ? "" : name_of_device(); }

#else

void start_gpu() {}
void start_gpu_of_caller() {}
std::string why_no_gpu() { return {}; }
int gpu_count() { return 0; }
std::string gpu_name() { return {}; }

#endif

}  // namespace hemiola::detail
