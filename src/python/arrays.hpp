#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <memory>
#include <vector>

namespace hemiola::detail::python {

/// Numbers that Python hands in.
template <class T>
using ArrayIn = nanobind::ndarray<const T, nanobind::c_contig, nanobind::device::cpu>;

/// An array of numbers that `owner` keeps. Strides count in Number.
template <class Number>
nanobind::object view_of(Number* first, std::initializer_list<std::size_t> shape, nanobind::handle owner,
                         std::initializer_list<std::int64_t> strides = {}) {
  return nanobind::cast(nanobind::ndarray<nanobind::numpy, Number>(first, shape, owner, strides));
}

/// Hands a vector to Python, which frees it once no array looks into it any more.
template <class T>
class SharedVector {
 public:
  explicit SharedVector(std::vector<T> values) {
    values.reserve(1);  // Even an empty array needs an address.
    auto held = std::make_unique<std::vector<T>>(std::move(values));
    data_ = held->data();
    owner_ =
        nanobind::capsule(held.release(), [](void* vector) noexcept { delete static_cast<std::vector<T>*>(vector); });
  }

  T* data() const { return data_; }

  /// An array of the vector's elements.
  template <class Number>
  nanobind::object view(Number* first, std::initializer_list<std::size_t> shape,
                        std::initializer_list<std::int64_t> strides = {}) const {
    return view_of(first, shape, owner_, strides);
  }

 private:
  T* data_;
  nanobind::capsule owner_;
};

/// The vector's own memory as a NumPy array.
template <class T>
nanobind::object array_of(std::vector<T> values, std::initializer_list<std::size_t> shape) {
  const SharedVector<T> shared(std::move(values));
  return shared.view(shared.data(), shape);
}

}  // namespace hemiola::detail::python
