#include "native/x86_writer.hpp"

#include "native/x86_registers.hpp"
#include "support/size_of.hpp"

#include <functional>

namespace hemiola::detail::native {
namespace {

namespace Inst = asmjit::x86::Inst;  // NOLINT(readability-identifier-naming): as asmjit has it.

constexpr asmjit::Imm downwards_and_quietly(9);

class RoutineWriter {
 public:
  RoutineWriter(asmjit::x86::Assembler& code, Frames& frames, const Listing& listing, const Layout& layout)
      : code_(code),
        frames_(frames),
        registers_(code, frames, listing, layout),
        by_guard_(code.newLabel()),
        is_single_(layout.is_single),
        is_wide_(layout.has_avx512()) {
    frames.enter(listing);
    for (int id = 0; id < size_of(listing.nodes); ++id) {
      if (is_in_memory(listing.nodes[id].op)) continue;
      registers_.begin(id);
      write(listing.nodes[id]);
      registers_.end();
    }
    frames.leave(registers_.slots(), by_guard_);
    for (const std::function<void()>& detour : detours_) detour();
  }

  int slots() const { return registers_.slots(); }

 private:
  /// An instruction in each precision.
  struct Forms {
    Inst::Id of_double;
    Inst::Id of_single;
  };

  Inst::Id in_precision(Forms forms) const { return is_single_ ? forms.of_single : forms.of_double; }

  void write(const Node& node) {
    const auto [a, b, c] = node.operands;
    switch (node.op) {
      case Op::add: return commutative({Inst::kIdVaddpd, Inst::kIdVaddps}, a, b);
      case Op::multiply: return commutative({Inst::kIdVmulpd, Inst::kIdVmulps}, a, b);
      case Op::and_bits: return commutative({Inst::kIdVandpd, Inst::kIdVandps}, a, b);
      case Op::xor_bits: return commutative({Inst::kIdVxorpd, Inst::kIdVxorps}, a, b);
      case Op::add_bits: return commutative({Inst::kIdVpaddq, Inst::kIdVpaddd}, a, b);
      case Op::subtract: return binary({Inst::kIdVsubpd, Inst::kIdVsubps}, a, b);
      case Op::divide: return binary({Inst::kIdVdivpd, Inst::kIdVdivps}, a, b);
      case Op::min: return binary({Inst::kIdVminpd, Inst::kIdVminps}, b, a);
      case Op::max: return binary({Inst::kIdVmaxpd, Inst::kIdVmaxps}, b, a);
      case Op::sqrt: return unary({Inst::kIdVsqrtpd, Inst::kIdVsqrtps}, a);
      case Op::negate: return negate(a);
      case Op::floor: return floor(a);
      case Op::fraction: return unary({Inst::kIdVreducepd, Inst::kIdVreduceps}, a, downwards_and_quietly);
      case Op::scale: return binary({Inst::kIdVscalefpd, Inst::kIdVscalefps}, a, b);
      case Op::shift_left: return unary({Inst::kIdVpsllq, Inst::kIdVpslld}, a, asmjit::Imm(node.word));
      case Op::shift_right: return unary({Inst::kIdVpsrlq, Inst::kIdVpsrld}, a, asmjit::Imm(node.word));
      case Op::multiply_add:
      case Op::multiply_subtract:
      case Op::subtract_product: return fused(node.op, a, b, c);
      case Op::select: return select(a, b, c);
      case Op::call: return call(node.word, a, b);
      case Op::mend: return mend(node.word, a, b, c);
      case Op::less: return compare(asmjit::x86::VCmpImm::kLT_OQ, asmjit::x86::VCmpImm::kGT_OQ, a, b);
      case Op::less_equal: return compare(asmjit::x86::VCmpImm::kLE_OQ, asmjit::x86::VCmpImm::kGE_OQ, a, b);
      case Op::equal: return compare(asmjit::x86::VCmpImm::kEQ_OQ, asmjit::x86::VCmpImm::kEQ_OQ, a, b);
      case Op::both: return commutative(of_masks({Inst::kIdKandb, Inst::kIdKandw}, Inst::kIdVandps), a, b);
      case Op::either: return commutative(of_masks({Inst::kIdKorb, Inst::kIdKorw}, Inst::kIdVorps), a, b);
      case Op::but_not: return binary(of_masks({Inst::kIdKandnb, Inst::kIdKandnw}, Inst::kIdVandnps), b, a);
      case Op::guard: return jump_if_any(a, b, by_guard_);
      default: return registers_.store(a, static_cast<int>(node.word));
    }
  }

  Forms of_masks(Forms as_bits, Inst::Id as_vectors) const {
    return is_wide_ ? as_bits : Forms{as_vectors, as_vectors};
  }

  /// Only the second operand can stay in memory.
  bool is_better_swapped(int a, int b) const {
    return !registers_.is_in_register(a) &&
           (registers_.is_in_register(b) || (registers_.dies(a) && !registers_.dies(b)));
  }

  template <class... More>
  void unary(Forms forms, int a, const More&... more) {
    const auto operand = registers_.in_register(a);
    code_.emit(in_precision(forms), registers_.result(), operand, more...);
  }

  template <class... More>
  void binary(Forms forms, int a, int b, const More&... more) {
    const auto first = registers_.in_register(a);
    const auto second = registers_.anywhere(b);
    code_.emit(in_precision(forms), registers_.result(), first, second, more...);
  }

  void commutative(Forms forms, int a, int b) { is_better_swapped(a, b) ? binary(forms, b, a) : binary(forms, a, b); }

  void compare(asmjit::x86::VCmpImm as_given, asmjit::x86::VCmpImm if_swapped, int a, int b) {
    const Forms forms{Inst::kIdVcmppd, Inst::kIdVcmpps};
    is_better_swapped(a, b) ? binary(forms, b, a, asmjit::Imm(if_swapped)) : binary(forms, a, b, asmjit::Imm(as_given));
  }

  void negate(int a) {
    const auto operand = registers_.in_register(a);
    const auto result = registers_.result();
    code_.emit(Inst::kIdVxorps, result, operand, frames_.constant(std::uint64_t{1} << (is_single_ ? 31U : 63U), true));
  }

  void floor(int a) {
    unary(is_wide_ ? Forms{Inst::kIdVrndscalepd, Inst::kIdVrndscaleps} : Forms{Inst::kIdVroundpd, Inst::kIdVroundps}, a,
          downwards_and_quietly);
  }

  /// The result overwrites one operand, and the last may be in memory. The form's digits say which has which role.
  void fused(Op op, int a, int b, int c) {
    enum Form { form_132, form_213, form_231 };
    static constexpr Forms forms[3][3] = {{{Inst::kIdVfmadd132pd, Inst::kIdVfmadd132ps},
                                           {Inst::kIdVfmadd213pd, Inst::kIdVfmadd213ps},
                                           {Inst::kIdVfmadd231pd, Inst::kIdVfmadd231ps}},
                                          {{Inst::kIdVfmsub132pd, Inst::kIdVfmsub132ps},
                                           {Inst::kIdVfmsub213pd, Inst::kIdVfmsub213ps},
                                           {Inst::kIdVfmsub231pd, Inst::kIdVfmsub231ps}},
                                          {{Inst::kIdVfnmadd132pd, Inst::kIdVfnmadd132ps},
                                           {Inst::kIdVfnmadd213pd, Inst::kIdVfnmadd213ps},
                                           {Inst::kIdVfnmadd231pd, Inst::kIdVfnmadd231ps}}};
    const auto emit = [&](Form form, int overwritten, int second, int last) {
      const auto middle = registers_.in_register(second);
      const auto end = registers_.anywhere(last);
      const Forms chosen = forms[static_cast<int>(op) - static_cast<int>(Op::multiply_add)][form];
      code_.emit(in_precision(chosen), registers_.result_from(overwritten), middle, end);
    };
    // Best is a register that is free to take, and next a load that is needed anyway.
    const auto merit = [&](int value) {
      return registers_.is_in_register(value) ? (registers_.dies(value) ? 3 : 0) : (registers_.dies(value) ? 2 : 1);
    };
    if (merit(b) > merit(a)) std::swap(a, b);
    if (merit(c) >= merit(a)) return is_better_swapped(a, b) ? emit(form_231, c, b, a) : emit(form_231, c, a, b);
    is_better_swapped(b, c) ? emit(form_132, a, c, b) : emit(form_213, a, b, c);
  }

  void blend(const asmjit::x86::Reg& to, const asmjit::x86::Reg& mask, const asmjit::Operand& yes,
             const asmjit::x86::Reg& no) {
    if (is_wide_) {
      code_.k(mask.as<asmjit::x86::KReg>()).emit(in_precision({Inst::kIdVblendmpd, Inst::kIdVblendmps}), to, no, yes);
    } else {
      code_.emit(in_precision({Inst::kIdVblendvpd, Inst::kIdVblendvps}), to, no, yes, mask);
    }
  }

  void select(int mask, int yes, int no) {
    const auto lanes = registers_.in_register(mask);
    const auto otherwise = registers_.in_register(no);
    const auto chosen = registers_.anywhere(yes);
    blend(registers_.result(), lanes, chosen, otherwise);
  }

  void jump_if_any(int a, int b, const asmjit::Label& target) {
    const auto first = registers_.in_register(a);
    const auto second = registers_.in_register(b);
    if (is_wide_) {
      code_.emit(in_precision({Inst::kIdKortestb, Inst::kIdKortestw}), first, second);
      code_.jnz(target);
      return;
    }
    for (const auto& mask : {first, second}) {
      code_.emit(Inst::kIdVtestps, mask, mask);
      code_.jnz(target);
      if (a == b) break;
    }
  }

  void call(std::uint64_t function, int a, int b) {
    code_.emit(Inst::kIdVmovaps, Frames::argument(0), registers_.in_register(a));
    code_.emit(Inst::kIdVmovaps, Frames::argument(1), registers_.in_register(b));
    frames_.call(function);
    code_.emit(Inst::kIdVmovaps, registers_.result(), Frames::argument(0));
  }

  void mend(std::uint64_t function, int mask, int x, int usual) {
    const auto lanes = registers_.in_register(mask);
    const auto argument = registers_.in_register(x);
    const auto result = registers_.result_from(usual);
    const asmjit::Label away = code_.newLabel();
    const asmjit::Label back = code_.newLabel();
    jump_if_any(mask, mask, away);
    code_.bind(back);
    detours_.emplace_back([this, function, lanes, argument, result, away, back] {
      code_.bind(away);
      code_.emit(Inst::kIdVmovaps, Frames::argument(0), argument);
      frames_.call(function);
      blend(result, lanes, Frames::argument(0), result);
      code_.jmp(back);
    });
  }

  asmjit::x86::Assembler& code_;
  Frames& frames_;
  Registers registers_;
  asmjit::Label by_guard_;
  std::vector<std::function<void()>> detours_;  ///< They follow the routine, out of the cache's way.
  bool is_single_;
  bool is_wide_;
};

}  // namespace

int write_routine(asmjit::x86::Assembler& code, Frames& frames, const Listing& listing, const Layout& layout) {
  return RoutineWriter(code, frames, listing, layout).slots() * layout.pack_bytes;
}

}  // namespace hemiola::detail::native
