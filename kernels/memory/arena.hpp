#pragma once

#include <hemiola/kernels/memory/vector.hpp>

#include <cstddef>

namespace hemiola::detail {

/// Hands out one worker's share of a workspace. `width` workers interleave their elements in one block of
/// memory, so that neighbouring GPU threads read neighbouring addresses.
///
/// A default arena has no memory and only counts: constructing a worker on it measures the worker's need.
class Arena {
 public:
  Arena() = default;
  KOKKOS_FUNCTION Arena(char* block, std::size_t capacity, int width, int position)
      : block_(block), capacity_(capacity), width_(width), position_(position) {}

  template <class T>
  KOKKOS_FUNCTION Vector<T> take(std::size_t count) {
    const std::size_t offset = bytes_ * width_;
    bytes_ += count * sizeof(T);
    if (block_ == nullptr || overdrawn()) return {};
    // In this order, a thread's vectors are one address and a constant each.
    return Vector<T>(reinterpret_cast<T*>(block_ + position_ * sizeof(T) + offset), width_);
  }

  /// The same without interleaving, for a table that is read through a plain pointer.
  template <class T>
  KOKKOS_FUNCTION T* take_own(std::size_t count) {
    constexpr std::size_t alignment = 64;
    const std::size_t size = (count * sizeof(T) + alignment - 1) / alignment * alignment;
    const std::size_t offset = bytes_ * width_ + size * position_;
    bytes_ += size;
    return block_ == nullptr || overdrawn() ? nullptr : reinterpret_cast<T*>(block_ + offset);
  }

  /// How much this worker has taken.
  KOKKOS_FUNCTION std::size_t bytes() const { return bytes_; }
  KOKKOS_FUNCTION bool overdrawn() const { return bytes_ > capacity_; }

 private:
  char* block_ = nullptr;
  std::size_t capacity_ = 0;
  int width_ = 1;
  int position_ = 0;
  std::size_t bytes_ = 0;
};

/// Up to `Capacity` numbers inside the object itself, where a compiler can keep them in registers.
/// With a capacity of 0 they are taken from the arena instead.
template <class T, int Capacity>
class Storage {
 public:
  KOKKOS_FUNCTION Storage(Arena& /*arena*/, std::size_t /*count*/) {
    if constexpr (std::is_assignable_v<T&, double>) {
      for (T& number : numbers_) number = not_a_number;
    }
  }
  HEMIOLA_INLINE Vector<T> vector() { return Vector<T>(numbers_); }

 private:
  T numbers_[Capacity];
};

template <class T>
class Storage<T, 0> {
 public:
  KOKKOS_FUNCTION Storage(Arena& arena, std::size_t count) : numbers_(arena.take<T>(count)) {}
  HEMIOLA_INLINE Vector<T> vector() { return numbers_; }

 private:
  Vector<T> numbers_;
};

}  // namespace hemiola::detail
