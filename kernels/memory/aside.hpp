#pragma once

// HEMIOLA_ASIDE(Type, name, value) declares a member that the steps of the fastest rate hardly touch. Usually that is
// all. But in a native kernel for a GPU whose registers would not hold both those steps and events or slow steps, the
// member lies in the memory on the chip. A thread of such a kernel has one object of the class.

#include <hemiola/kernels/platform/portability.hpp>

// NOLINTBEGIN(bugprone-macro-parentheses): a declaration cannot stand in them.
#ifdef HEMIOLA_SETS_ASIDE

namespace hemiola::detail {

template <class Tag, class T>
HEMIOLA_INLINE T& set_aside(const T& value) {
  HEMIOLA_ON_CHIP double words[warp::threads * ((sizeof(T) + sizeof(double) - 1) / sizeof(double))];
  return *new (reinterpret_cast<T*>(words) + warp::thread()) T(value);
}

}  // namespace hemiola::detail

#define HEMIOLA_ASIDE(Type, name, value) \
  struct name##tag;                      \
  Type& name = set_aside<name##tag, Type>(value)

#else

#define HEMIOLA_ASIDE(Type, name, value) Type name = value

#endif
// NOLINTEND(bugprone-macro-parentheses)
