#pragma once

#include "native/listing.hpp"
#include "native/x86_windows.hpp"

#include <unordered_map>

namespace hemiola::detail::native {

/// What the routines in one block of x86-64 code share: their constants, their way in and out, and their way to call a
/// Function. It follows System V's convention.
class Frames {
 public:
  static constexpr int most_anchors = 8;

  Frames(asmjit::x86::Assembler& code, const Layout& layout);

  /// Enters a routine, whose stack is to be sized by `leave`.
  void enter(const Listing& listing);
  void leave(int slots, const asmjit::Label& by_guard);

  /// Writes what the routines have asked for.
  void finish();

  asmjit::x86::Vec vector(int id) const;

  // These may write an instruction that prepares the address. It stays good for three more such calls.
  asmjit::x86::Mem at(const Place& place);
  asmjit::x86::Mem slot(int index);

  /// One element with these bits, or a pack of them.
  asmjit::x86::Mem constant(std::uint64_t word, bool is_pack);

  /// Runs a Function on its two arguments, and changes no register.
  void call(std::uint64_t function);
  static asmjit::x86::Mem argument(int index);

 private:
  struct Pool {
    std::vector<std::uint64_t> words;
    std::unordered_map<std::uint64_t, int> index;
  };

  void write_caller();
  int offset_of_slot(int index) const;

  asmjit::x86::Assembler& code_;
  Layout layout_;
  Windows windows_;
  std::vector<asmjit::x86::Gp> saved_;
  asmjit::Label pool_label_;
  asmjit::Label caller_;
  asmjit::Label reserve_;
  asmjit::Label body_;
  Pool elements_;
  Pool packs_;
  bool has_calls_ = false;
};

}  // namespace hemiola::detail::native
