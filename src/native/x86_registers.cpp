#include "native/x86_registers.hpp"

#include "support/size_of.hpp"

#include <climits>

namespace hemiola::detail::native {

namespace x86 = asmjit::x86;

Registers::Registers(x86::Assembler& code, Frames& frames, const Listing& listing, const Layout& layout)
    : code_(code),
      frames_(frames),
      nodes_(listing.nodes),
      places_(listing.places),
      layout_(layout),
      uses_(nodes_),
      tenants_(places_.size(), none),
      vectors_{std::vector<int>(layout.has_avx512() ? 32 : 16, none), 0},
      masks_{std::vector<int>(8, none), 1},
      is_long_(size_of(nodes_) > 4096) {
  values_.reserve(nodes_.size());
  for (int id = 0; id < size_of(nodes_); ++id) {
    values_.push_back({uses_.begin(id)});
    if (nodes_[id].op != Op::load && nodes_[id].op != Op::load_mask) continue;
    values_[id].place = static_cast<int>(nodes_[id].word);
    tenants_[values_[id].place] = id;
  }
}

void Registers::begin(int node) {
  node_ = node;
  for (const int operand : nodes_[node].operands) {
    if (operand < 0) continue;
    ++values_[operand].next;
    if (is_in_register(operand)) bank_of(operand).pinned |= 1U << values_[operand].id;
  }
}

void Registers::end() {
  vectors_.pinned = masks_.pinned = 0;
  for (const int operand : nodes_[node_].operands) {
    if (operand < 0 || !dies(operand)) continue;
    Whereabouts& dead = values_[operand];
    if (dead.id != none && bank_of(operand).value[dead.id] == operand) bank_of(operand).value[dead.id] = none;
    if (dead.slot != none) free_slots_.push_back(dead.slot);
    dead = {dead.next};
  }
}

bool Registers::has_home(int value) const {
  return is_constant(value) || values_[value].place != none || values_[value].slot != none;
}

int Registers::next_use(int value) const { return dies(value) ? INT_MAX : *values_[value].next; }

x86::Reg Registers::register_at(int value, int id) const {
  if (is_bits(value)) return x86::k(id);
  return frames_.vector(id);
}

x86::Mem Registers::home_of(int value, bool is_pack) {
  const Node& node = nodes_[value];
  if (node.op == Op::all_lanes) return frames_.constant(~std::uint64_t{0}, is_pack);
  if (node.op == Op::constant) return frames_.constant(node.word, is_pack);
  const Whereabouts& where = values_[value];
  return where.place != none ? frames_.at(places_[where.place]) : frames_.slot(where.slot);
}

void Registers::move(const asmjit::Operand& to, const asmjit::Operand& from, int value) {
  const x86::Inst::Id of_bits = layout_.is_single ? x86::Inst::kIdKmovw : x86::Inst::kIdKmovb;
  code_.emit(is_bits(value) ? of_bits : x86::Inst::kIdVmovups, to, from);
}

void Registers::fetch(const x86::Reg& to, int value) {
  if (is_in_register(value)) return move(to, register_at(value, values_[value].id), value);
  if (!is_constant(value) || is_bits(value)) return move(to, home_of(value, false), value);
  code_.emit(layout_.is_single ? x86::Inst::kIdVbroadcastss : x86::Inst::kIdVbroadcastsd, to, home_of(value, false));
}

/// A value that must first be stored counts as needed in half of the time.
int Registers::least_needed(const Bank& bank) const {
  int chosen = none;
  std::int64_t furthest = -1;
  for (int id = bank.first; id < size_of(bank.value); ++id) {
    if ((bank.pinned >> id & 1U) != 0) continue;
    const int value = bank.value[id];
    if (value == none) return id;
    const std::int64_t distance = std::int64_t{next_use(value) - node_} * (has_home(value) ? 2 : 1);
    if (distance > furthest) std::tie(chosen, furthest) = std::pair(id, distance);
  }
  return chosen;
}

int Registers::take_register(int value) {
  Bank& bank = bank_of(value);
  const int id = least_needed(bank);
  if (const int ousted = bank.value[id]; ousted != none) {
    if (!has_home(ousted)) {
      if (free_slots_.empty()) free_slots_.push_back(slots_++);
      values_[ousted].slot = free_slots_.back();
      free_slots_.pop_back();
      move(home_of(ousted, true), register_at(ousted, id), ousted);
    }
    values_[ousted].id = none;
  }
  return id;
}

void Registers::give(int value, int id) {
  bank_of(value).value[id] = value;
  bank_of(value).pinned |= 1U << id;
  values_[value].id = id;
}

x86::Reg Registers::in_register(int value) {
  if (!is_in_register(value)) {
    const int id = take_register(value);
    fetch(register_at(value, id), value);
    give(value, id);
  }
  return register_at(value, values_[value].id);
}

asmjit::Operand Registers::anywhere(int value) {
  if (is_in_register(value) || is_bits(value)) return in_register(value);
  // AVX2 cannot broadcast an operand, and the packs of thousands of constants would crowd the cache.
  const bool can_broadcast = layout_.has_avx512();
  const bool is_rare = is_long_ && uses_.end(value) - uses_.begin(value) < 40;
  if (is_constant(value) && is_rare && !can_broadcast) return in_register(value);
  // Where bytes count, a load of its own would cost more than it saves.
  if (!dies(value) && !is_long_) {
    const int rival = vectors_.value[least_needed(vectors_)];
    if (rival == none || (has_home(rival) && next_use(value) < next_use(rival))) return in_register(value);
  }
  x86::Mem home = home_of(value, !can_broadcast);
  if (!is_constant(value) || !can_broadcast) return home;
  return layout_.is_single ? home._1to16() : home._1to8();
}

x86::Reg Registers::result() {
  for (const int operand : nodes_[node_].operands) {
    if (operand >= 0 && is_bits(operand) == is_bits(node_) && dies(operand) && is_in_register(operand)) {
      return result_from(operand);
    }
  }
  give(node_, take_register(node_));
  return register_at(node_, values_[node_].id);
}

x86::Reg Registers::result_from(int value) {
  const bool is_reused = dies(value) && is_in_register(value);
  const int id = is_reused ? values_[value].id : take_register(node_);
  if (!is_reused) fetch(register_at(node_, id), value);
  give(node_, id);
  return register_at(node_, id);
}

void Registers::store(int value, int place) {
  const x86::Reg from = in_register(value);
  if (const int tenant = tenants_[place]; tenant != none && !dies(tenant)) {
    in_register(tenant);
    values_[tenant].place = none;
  }
  move(frames_.at(places_[place]), from, value);
  tenants_[place] = has_home(value) ? none : value;
  if (tenants_[place] != none) values_[value].place = place;
}

}  // namespace hemiola::detail::native
