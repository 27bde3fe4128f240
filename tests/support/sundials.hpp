#pragma once

#include <nvector/nvector_serial.h>
#include <sundials/sundials_context.h>

#include <memory>
#include <stdexcept>
#include <string>

namespace support {

inline void check(int flag) {
  if (flag < 0) throw std::runtime_error("SUNDIALS failed with flag " + std::to_string(flag));
}

/// Owns a SUNDIALS object, given the function that frees it.
template <class Handle>
using Owned = std::shared_ptr<std::remove_pointer_t<Handle>>;

inline Owned<SUNContext> make_context() {
  SUNContext context = nullptr;
  check(SUNContext_Create({}, &context));
  return {context, [](SUNContext c) { SUNContext_Free(&c); }};
}

inline Owned<N_Vector> make_vector(int size, const Owned<SUNContext>& context) {
  Owned<N_Vector> vector(N_VNew_Serial(size, context.get()), N_VDestroy);
  N_VConst(1, vector.get());
  return vector;
}

}  // namespace support
