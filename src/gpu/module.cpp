#include "gpu/module.hpp"

#include "gpu/driver.hpp"
#include "gpu/emulator.hpp"
#include "gpu/kernel_cache.hpp"

#include <map>
#include <mutex>

namespace hemiola::detail::gpu {

const Module& module_of(const KernelSource& source, bool is_emulated) {
  static std::mutex mutex;
  static std::map<std::pair<bool, std::string>, std::unique_ptr<Module>> modules;
  const std::lock_guard lock(mutex);
  std::unique_ptr<Module>& module = modules[{is_emulated, source.text}];
  if (module) return *module;
  const Target target = is_emulated ? Target::emulator() : target_of_gpu();
  const std::string image = compile_once(whole_text(source), target).image;
  module = is_emulated ? load_into_emulator(image, source.kernels) : load_onto_gpu(image, source.kernels);
  return *module;
}

}  // namespace hemiola::detail::gpu
