#pragma once

#include <hemiola/kernels/memory/in_place.hpp>
#include <hemiola/kernels/platform/gpu.hpp>
#include <hemiola/kernels/platform/phase.hpp>

#include <vector>

namespace hemiola::detail {

/// Makes host arrays reachable from an execution space, for as long as the mirror lives.
/// With `separate` they get their own allocation even on the host, where a forgotten copy then shows as it would
/// on a GPU.
template <class ExecutionSpace>
class Mirror {
 public:
  using Bytes = Kokkos::View<char*, typename ExecutionSpace::memory_space>;

  Mirror(ExecutionSpace space, bool separate) : space_(std::move(space)), separate_(separate) {}

  template <class T>
  const T* input(const std::vector<T>& host) {
    return static_cast<const T*>(input(host.data(), host.size() * sizeof(T)));
  }

  const void* input(const void* host, std::size_t bytes) { return separate_ ? upload(host, bytes).data() : host; }

  /// An array that `download` copies back.
  template <class T>
  T* output(std::vector<T>& host) {
    if (!separate_) return host.data();
    const Bytes copy = upload(host.data(), host.size() * sizeof(T));
    outputs_.emplace_back(HostBytes<char>(reinterpret_cast<char*>(host.data()), copy.size()), copy);
    return reinterpret_cast<T*>(copy.data());
  }

  /// Waits for the space's work first.
  void download() const {
    wait_for(space_);
    const Phase phase("hemiola::download");
    for (const auto& [host, copy] : outputs_) Kokkos::deep_copy(space_, host, copy);
    space_.fence();
  }

  /// The separate allocations, for whoever must outlive the mirror.
  const std::vector<Bytes>& copies() const { return copies_; }

 private:
  template <class Char>
  using HostBytes = Kokkos::View<Char*, Kokkos::HostSpace, Kokkos::MemoryUnmanaged>;

  Bytes upload(const void* host, std::size_t bytes) {
    const Phase phase("hemiola::upload");
    auto copy = make_unset_view<Bytes>("hemiola::mirror", bytes);
    Kokkos::deep_copy(space_, copy, HostBytes<const char>(static_cast<const char*>(host), bytes));
    copies_.push_back(copy);
    return copy;
  }

  ExecutionSpace space_;
  bool separate_;
  std::vector<Bytes> copies_;
  std::vector<std::pair<HostBytes<char>, Bytes>> outputs_;
};

}  // namespace hemiola::detail
