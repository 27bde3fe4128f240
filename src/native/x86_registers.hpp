#pragma once

#include "native/uses.hpp"
#include "native/x86_frame.hpp"

namespace hemiola::detail::native {

/// Keeps the values of a listing in registers, node after node, and writes the moves that this takes. In straight-line
/// code every later use is known, so the value that gives way is the one that is needed last (Belady 1966).
class Registers {
 public:
  Registers(asmjit::x86::Assembler& code, Frames& frames, const Listing& listing, const Layout& layout);

  /// Between these two calls, the registers that the others hand out stay as they are.
  void begin(int node);
  void end();

  asmjit::x86::Reg in_register(int value);

  /// A register, or memory for a value that is not worth one.
  asmjit::Operand anywhere(int value);

  bool is_in_register(int value) const { return values_[value].id >= 0; }

  /// Whether no later node needs it.
  bool dies(int value) const { return values_[value].next == uses_.end(value); }

  /// The register of the current node, which may be that of an operand that dies.
  asmjit::x86::Reg result();

  /// The same, with an operand's value in it.
  asmjit::x86::Reg result_from(int value);

  void store(int value, int place);

  int slots() const { return slots_; }

 private:
  static constexpr int none = -1;

  struct Whereabouts {
    const int* next;  ///< Its next use after the current node.
    int id = none;    ///< Of its register.
    int place = none;
    int slot = none;
  };

  struct Bank {
    std::vector<int> value;  ///< By register.
    int first;
    std::uint32_t pinned = 0;
  };

  bool is_bits(int value) const { return layout_.has_avx512() && gives_mask(nodes_[value].op); }
  bool is_constant(int value) const { return nodes_[value].op <= Op::all_lanes; }
  bool has_home(int value) const;
  int next_use(int value) const;
  Bank& bank_of(int value) { return is_bits(value) ? masks_ : vectors_; }
  asmjit::x86::Reg register_at(int value, int id) const;
  asmjit::x86::Mem home_of(int value, bool is_pack);

  int least_needed(const Bank& bank) const;
  int take_register(int value);
  void give(int value, int id);
  void fetch(const asmjit::x86::Reg& to, int value);
  void move(const asmjit::Operand& to, const asmjit::Operand& from, int value);

  asmjit::x86::Assembler& code_;
  Frames& frames_;
  const std::vector<Node>& nodes_;
  const std::vector<Place>& places_;
  Layout layout_;
  Uses uses_;
  std::vector<Whereabouts> values_;
  std::vector<int> tenants_;  ///< The value whose home each place is.
  Bank vectors_;
  Bank masks_;
  bool is_long_;  ///< The routine outgrows the first level of cache.
  std::vector<int> free_slots_;
  int slots_ = 0;
  int node_ = 0;
};

}  // namespace hemiola::detail::native
