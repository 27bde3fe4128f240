#pragma once

#include "gpu/unavailable.hpp"

#include <dlfcn.h>

#include <string>
#include <vector>

namespace hemiola::detail::gpu {

/// A library that is loaded when it is needed, and stays for as long as the process.
class SharedLibrary {
 public:
  /// The first of these files that loads. Otherwise it throws Unavailable with that message.
  SharedLibrary(const std::vector<std::string>& files, const std::string& message) {
    for (const std::string& file : files) {
      handle_ = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
      if (handle_ != nullptr) return;
    }
    throw Unavailable(message);
  }

  bool has(const std::string& name) const { return dlsym(handle_, name.c_str()) != nullptr; }

  template <class Pointer>
  Pointer find(const std::string& name) const {
    void* const found = dlsym(handle_, name.c_str());
    if (found == nullptr) throw Unavailable("a library that it needs has no " + name);
    return reinterpret_cast<Pointer>(found);
  }

 private:
  void* handle_ = nullptr;
};

}  // namespace hemiola::detail::gpu
