#include "summary/moments.hpp"

#include <algorithm>

namespace hemiola::detail {

/// One copy of the code serves all callers, since the compiler may fuse the products of two copies differently.
__attribute__((noinline)) Moments combined(const Moments& a, const Moments& b) {
  if (a.count == 0 || b.count == 0) return a.count == 0 ? b : a;
  const std::int64_t count = a.count + b.count;
  const double gap = b.mean - a.mean;
  const double shift = gap * (static_cast<double>(b.count) / static_cast<double>(count));
  return {count, a.mean + shift, a.squares + b.squares + gap * shift * static_cast<double>(a.count),
          std::min(a.least, b.least), std::max(a.most, b.most)};
}

Moments moments_in_pairs(const double* values, std::int64_t count) {
  if (count == 1) return std::isnan(*values) ? Moments() : Moments{1, *values, 0, *values, *values};
  return combined(moments_in_pairs(values, count / 2), moments_in_pairs(values + count / 2, count / 2));
}

}  // namespace hemiola::detail
