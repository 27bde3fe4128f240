#pragma once

#include <asmjit/x86.h>

#include <array>
#include <vector>

namespace hemiola::detail::native {

/// Shortens addresses. A long routine runs no faster than its bytes arrive from the second level of cache, and an
/// offset takes one byte in place of four if it lies in a *window* around a register. So spare registers are pointed at
/// the stretches of memory that are in use.
class Windows {
 public:
  explicit Windows(asmjit::x86::Assembler& code) : code_(code) {}

  /// AVX-512 counts a short offset in operands, and AVX2 in bytes.
  void reset(const std::vector<asmjit::x86::Gp>& spare, bool counts_operands);

  asmjit::x86::Mem address(const asmjit::x86::Gp& base, int offset, int operand_bytes);

 private:
  struct Stretch {
    std::uint32_t base = asmjit::Globals::kInvalidId;
    int middle = 0;

    bool operator==(const Stretch& other) const { return base == other.base && middle == other.middle; }
  };

  struct Window {
    asmjit::x86::Gp pointer;
    Stretch stretch;
  };

  asmjit::x86::Assembler& code_;
  std::vector<Window> windows_;  ///< The one that was used last comes first.
  std::array<Stretch, 4> missed_;
  int misses_ = 0;
  bool counts_operands_ = false;
};

}  // namespace hemiola::detail::native
