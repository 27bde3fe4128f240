#include "native/x86_windows.hpp"

#include <algorithm>

namespace hemiola::detail::native {

void Windows::reset(const std::vector<asmjit::x86::Gp>& spare, bool counts_operands) {
  windows_.clear();
  for (const asmjit::x86::Gp& pointer : spare) windows_.push_back({pointer, {}});
  missed_ = {};
  counts_operands_ = counts_operands;
}

asmjit::x86::Mem Windows::address(const asmjit::x86::Gp& base, int offset, int operand_bytes) {
  const int width = 256 * (counts_operands_ ? operand_bytes : 1);
  const Stretch stretch{base.id(), (offset + width / 2) & -width};
  if (windows_.empty() || stretch.middle == 0) return asmjit::x86::ptr(base, offset);

  auto window =
      std::find_if(windows_.begin(), windows_.end(), [&](const Window& one) { return one.stretch == stretch; });
  if (window == windows_.end()) {
    // Moving a window costs bytes too, so it waits for a second miss.
    if (std::find(missed_.begin(), missed_.end(), stretch) == missed_.end()) {
      missed_[misses_++ % missed_.size()] = stretch;
      return asmjit::x86::ptr(base, offset);
    }
    --window;
    window->stretch = stretch;
    code_.lea(window->pointer, asmjit::x86::ptr(base, stretch.middle));
  }
  std::rotate(windows_.begin(), window, window + 1);
  return asmjit::x86::ptr(windows_.front().pointer, offset - stretch.middle);
}

}  // namespace hemiola::detail::native
