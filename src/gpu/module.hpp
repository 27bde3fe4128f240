#pragma once

#include "gpu/kernel_source.hpp"

#include <memory>

namespace hemiola::detail::gpu {

/// Native kernels that are ready to run, in blocks of one warp.
class Module {
 public:
  Module() = default;
  virtual ~Module() = default;
  Module(const Module&) = delete;
  Module& operator=(const Module&) = delete;
  Module(Module&&) = delete;
  Module& operator=(Module&&) = delete;

  virtual int threads_of_warp() const = 0;

  /// How many warps of the first kernel the device holds at once.
  virtual int resident_warps() const = 0;

  /// It does not wait for a GPU. `arguments` points to the kernel's one parameter.
  virtual void start(int kernel, void* stream, int warps, void* arguments) const = 0;
};

/// For the GPU on which Kokkos runs, or for the emulator. It is compiled if need be, and stays for as long as the
/// process. Throws Unavailable.
const Module& module_of(const KernelSource& source, bool is_emulated);

}  // namespace hemiola::detail::gpu
