// A tape's regions.

#include "native/tape.hpp"
#include "support/size_of.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail::native {
namespace {

thread_local Tape* current_tape = nullptr;

std::uintptr_t number_of(const void* address) { return reinterpret_cast<std::uintptr_t>(address); }

bool are_same(Value a, Value b) {
  return a.node == b.node &&
         (!a.is_constant() || (a.is(b.constant) && std::signbit(a.constant) == std::signbit(b.constant)));
}

}  // namespace

Tape::Tape(bool is_single) : is_single_(is_single) {
  current_tape = this;
  restart();
}

Tape::~Tape() { current_tape = nullptr; }

Tape& Tape::current() { return *current_tape; }

void Tape::restart() {
  listing_ = {};
  node_ids_ = {};
  cells_.clear();
  cell_ids_ = {};
  proven_ = {};
  noted_ = Truth::never;
  add({Op::all_lanes});
}

void Tape::add_region(int anchor, const void* origin, const void* first, std::size_t bytes) {
  regions_.push_back({anchor, number_of(origin), number_of(first), bytes});
}

void Tape::set_mode(bool is_exact, Branches branches) {
  is_exact_ = is_exact;
  branches_ = branches;
}

Tape::Cell* Tape::cell_at(const void* address, bool is_mask) {
  const std::uintptr_t at = number_of(address);
  for (const Region& region : regions_) {
    if (at - region.first >= region.bytes) continue;
    const auto [id, is_new] = cell_ids_.find_or_add(at, [&](int other) { return cells_[other].address == at; });
    if (!is_new) return &cells_[id];
    listing_.places.push_back({region.anchor, static_cast<std::ptrdiff_t>(at - region.origin)});
    Cell& cell = cells_.emplace_back(Cell{at, is_mask, {}, {}});
    if (const auto found = assumed_.find(address); found != assumed_.end()) cell.value = rounded(found->second);
    return &cell;
  }
  return nullptr;
}

Value Tape::content_of(Cell& cell) {
  if (!cell.value) {
    const auto place = static_cast<std::uint64_t>(&cell - cells_.data());
    const int node = add({cell.is_mask ? Op::load_mask : Op::load, false, {-1, -1, -1}, place});
    cell.in_memory = cell.value = Value{cell.is_mask ? 2 * node : node};
  }
  return *cell.value;
}

void Tape::assign(Cell& cell, Value value) {
  cell.value = value;
  written_.push_back(static_cast<int>(&cell - cells_.data()));
  cell.written_at = size_of(written_);
}

Value Tape::read(const void* address, const Value& own) {
  Cell* cell = cell_at(address, false);
  if (cell != nullptr) return content_of(*cell);
  return own.is_constant() ? rounded(own.constant) : own;
}

Truth Tape::read(const void* address, Truth own) {
  Cell* cell = cell_at(address, true);
  return known(cell != nullptr ? static_cast<Truth>(content_of(*cell).node) : own);
}

void Tape::write(void* address, Value& own, Value value) {
  if (Cell* cell = cell_at(address, false)) return assign(*cell, value);
  own = value;
}

void Tape::write(void* address, Truth& own, Truth value) {
  if (Cell* cell = cell_at(address, true)) return assign(*cell, {static_cast<int>(value)});
  own = value;
}

void Tape::discard(const void* first, std::size_t bytes) {
  const auto is_there = [&](const Region& region) { return region.first == number_of(first) && region.bytes == bytes; };
  if (std::none_of(discarded_.begin(), discarded_.end(), is_there))
    discarded_.push_back({0, 0, number_of(first), bytes});
}

void Tape::commit() {
  for (int k = 0; k < size_of(written_); ++k) {
    Cell& cell = cells_[written_[k]];
    if (cell.written_at != k + 1) continue;
    const Value value = cell.value.value_or(Value());
    const auto holds_cell = [&](const Region& region) { return cell.address - region.first < region.bytes; };
    if (std::any_of(discarded_.begin(), discarded_.end(), holds_cell)) continue;
    if (cell.in_memory) {
      const auto truth = [&](Value of) { return known(static_cast<Truth>(of.node)); };
      if (cell.is_mask ? truth(value) == truth(*cell.in_memory) : are_same(value, *cell.in_memory)) continue;
    }
    const int node = cell.is_mask ? node_of(static_cast<Truth>(value.node)) : node_of(value);
    add({cell.is_mask ? Op::store_mask : Op::store, false, {node, -1, -1}, static_cast<std::uint64_t>(written_[k])});
    cell.in_memory = value;
  }
  written_.clear();
}

Listing Tape::finish(std::string name) {
  commit();
  Listing listing = std::move(listing_);
  listing.name = std::move(name);
  restart();
  return listing;
}

}  // namespace hemiola::detail::native
