// Kokkos 4 calls three functions of NVIDIA's driver, so a program that links it would not even load on a machine
// without one. These stand in for them, and load the driver at their first call.

#include <hemiola/kernels/platform/portability.hpp>

#if defined(KOKKOS_ENABLE_CUDA) && KOKKOS_VERSION >= 40000

#include <cuda.h>
#include <dlfcn.h>

namespace {

template <class... Arguments>
CUresult call_driver(const char* name, Arguments... arguments) {
  static void* const driver = dlopen("libcuda.so.1", RTLD_LAZY);
  const auto function = reinterpret_cast<CUresult (*)(Arguments...)>(driver != nullptr ? dlsym(driver, name) : nullptr);
  return function != nullptr ? function(arguments...) : CUDA_ERROR_NOT_FOUND;
}

}  // namespace

CUresult cuStreamGetCtx(CUstream stream, CUcontext* context) { return call_driver("cuStreamGetCtx", stream, context); }
CUresult cuCtxPushCurrent(CUcontext context) { return call_driver("cuCtxPushCurrent_v2", context); }
CUresult cuCtxGetDevice(CUdevice* device) { return call_driver("cuCtxGetDevice", device); }

#endif
