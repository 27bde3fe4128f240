#include "native/x86_frame.hpp"

#include "support/size_of.hpp"

namespace hemiola::detail::native {
namespace {

namespace x86 = asmjit::x86;

/// The last is set last, since it points to the list of them. rbx points into the constants, and rax is free.
constexpr x86::Gp anchor_registers[Frames::most_anchors] = {x86::rsi, x86::rdx, x86::rcx, x86::r8,
                                                            x86::r9,  x86::r10, x86::r11, x86::rdi};
constexpr int slot_bytes = 64;
constexpr int page_bytes = 4096;
constexpr int mask_registers = 8;

}  // namespace

Frames::Frames(x86::Assembler& code, const Layout& layout)
    : code_(code), layout_(layout), windows_(code), pool_label_(code.newLabel()), caller_(code.newLabel()) {}

x86::Vec Frames::vector(int id) const {
  if (layout_.has_avx512()) return x86::zmm(id);
  return x86::ymm(id);
}

x86::Mem Frames::at(const Place& place) {
  return windows_.address(anchor_registers[place.anchor], static_cast<int>(place.offset), layout_.pack_bytes);
}

int Frames::offset_of_slot(int index) const { return 2 * slot_bytes + index * layout_.pack_bytes; }

x86::Mem Frames::slot(int index) { return windows_.address(x86::rsp, offset_of_slot(index), layout_.pack_bytes); }

x86::Mem Frames::argument(int index) { return x86::ptr(x86::rsp, index * slot_bytes); }

/// Packs follow the label, and single elements go back from it. The packs, which are used often, then lie close
/// together.
x86::Mem Frames::constant(std::uint64_t word, bool is_pack) {
  Pool& pool = is_pack ? packs_ : elements_;
  const auto [entry, is_new] = pool.index.try_emplace(word, size_of(pool.words));
  if (is_new) pool.words.push_back(word);
  const int bytes = is_pack ? layout_.pack_bytes : layout_.element_bytes();
  return windows_.address(x86::rbx, is_pack ? entry->second * bytes : -(entry->second + 1) * bytes, bytes);
}

/// The size of the stack is known only at the end, so that is where it is reserved.
void Frames::enter(const Listing& listing) {
  // A shorter routine stays decoded in the processor, whatever its bytes.
  constexpr int shortest_with_windows = 1500;
  const bool has_windows = size_of(listing.nodes) >= shortest_with_windows;
  std::vector<x86::Gp> spare = {x86::r12, x86::r13, x86::r14, x86::r15};
  if (!has_windows) spare.clear();
  saved_ = spare;
  saved_.push_back(x86::rbx);
  code_.push(x86::rbp);
  code_.mov(x86::rbp, x86::rsp);
  for (const x86::Gp& saved : saved_) code_.push(saved);
  code_.and_(x86::rsp, -slot_bytes);
  code_.lea(x86::rbx, x86::ptr(pool_label_));
  bool is_used[most_anchors] = {};
  for (const Place& place : listing.places) is_used[place.anchor] = true;
  for (int k = 0; k < most_anchors; ++k) {
    if (is_used[k]) code_.mov(anchor_registers[k], x86::ptr(x86::rdi, 8 * k));
    if (!is_used[k] && has_windows) spare.push_back(anchor_registers[k]);
  }
  windows_.reset(spare, layout_.has_avx512());
  reserve_ = code_.newLabel();
  body_ = code_.newLabel();
  code_.jmp(reserve_);
  code_.bind(body_);
}

void Frames::leave(int slots, const asmjit::Label& by_guard) {
  for (const int result : {1, 0}) {
    if (result == 0) code_.bind(by_guard);
    code_.mov(x86::eax, result);
    for (int k = 0; k < size_of(saved_); ++k) code_.mov(saved_[k], x86::ptr(x86::rbp, -8 * (k + 1)));
    code_.leave();
    code_.vzeroupper();
    code_.ret();
  }

  // Each page is touched in turn, so that a stack that is too small meets its guard page.
  code_.bind(reserve_);
  int bytes = (offset_of_slot(slots) + slot_bytes - 1) / slot_bytes * slot_bytes;
  for (; bytes > page_bytes; bytes -= page_bytes) {
    code_.sub(x86::rsp, page_bytes);
    code_.mov(x86::ptr(x86::rsp), x86::eax);
  }
  code_.sub(x86::rsp, bytes);
  code_.jmp(body_);
}

void Frames::call(std::uint64_t function) {
  has_calls_ = true;
  code_.mov(x86::rax, function);
  code_.call(caller_);
}

void Frames::write_caller() {
  const bool has_masks = layout_.has_avx512();
  const int vectors = has_masks ? 32 : 16;
  const int saved_bytes = (vectors + 1) * slot_bytes;
  // With the return address and the anchors, this keeps the stack aligned for packs.
  const int room = saved_bytes + slot_bytes - 8;
  const auto saved_mask = [&](int k) { return x86::ptr(x86::rsp, vectors * slot_bytes + 2 * k); };

  code_.bind(caller_);
  for (const x86::Gp& anchor : anchor_registers) code_.push(anchor);
  code_.sub(x86::rsp, room);
  for (int k = 0; k < vectors; ++k) code_.vmovaps(x86::ptr(x86::rsp, k * slot_bytes), vector(k));
  for (int k = 1; has_masks && k < mask_registers; ++k) code_.kmovw(saved_mask(k), x86::k(k));
  code_.lea(x86::rdi, x86::ptr(x86::rsp, room + 8 * most_anchors + 8));
  code_.lea(x86::rsi, x86::ptr(x86::rdi, slot_bytes));
  code_.mov(x86::edx, layout_.pack_bytes);
  code_.vzeroupper();
  code_.call(x86::rax);
  for (int k = 1; has_masks && k < mask_registers; ++k) code_.kmovw(x86::k(k), saved_mask(k));
  for (int k = 0; k < vectors; ++k) code_.vmovaps(vector(k), x86::ptr(x86::rsp, k * slot_bytes));
  code_.add(x86::rsp, room);
  for (int k = most_anchors - 1; k >= 0; --k) code_.pop(anchor_registers[k]);
  code_.ret();
}

void Frames::finish() {
  if (has_calls_) write_caller();
  code_.align(asmjit::AlignMode::kData, slot_bytes);
  const int bytes = layout_.element_bytes();
  while (size_of(elements_.words) * bytes % slot_bytes != 0) elements_.words.push_back(0);
  for (auto word = elements_.words.rbegin(); word != elements_.words.rend(); ++word) code_.embed(&*word, bytes);
  code_.bind(pool_label_);
  for (const std::uint64_t word : packs_.words) {
    for (int k = 0; k < layout_.pack_bytes; k += bytes) code_.embed(&word, bytes);
  }
}

}  // namespace hemiola::detail::native
