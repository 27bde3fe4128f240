// The module hemiola._processor. Unlike the rest it is compiled for any processor of its family, so that it can tell
// whether the rest will run.

#include "needs.hpp"

#include <nanobind/nanobind.h>

namespace {

nanobind::list missing_instructions() {
  nanobind::list missing;
#ifdef __x86_64__
  if (needs_avx && !__builtin_cpu_supports("avx")) missing.append("AVX");
  if (needs_avx2 && !__builtin_cpu_supports("avx2")) missing.append("AVX2");
  if (needs_fma && !__builtin_cpu_supports("fma")) missing.append("FMA");
  if (needs_avx512f && !__builtin_cpu_supports("avx512f")) missing.append("AVX-512");
#endif
  return missing;
}

}  // namespace

NB_MODULE(_processor, module) {
  module.def("missing_instructions", &missing_instructions);
}  // NOLINT: the names are Python's.
