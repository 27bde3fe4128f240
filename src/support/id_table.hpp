#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace hemiola::detail {

/// Finds items, which lie elsewhere and are numbered from 0, by their hashes. A search reads one place in memory as a
/// rule, where std::unordered_map reads three, and that decides the time to set up a model that outgrows the cache.
class IdTable {
 public:
  /// The id of the item with this hash for which `is_same(id)`, or -1.
  template <class IsSame>
  int find(std::uint64_t hash, const IsSame& is_same) const {
    return slots_[place_of(tag_of(hash), is_same)].id;
  }

  /// The same, but an item that is not there gets the next id. Also says whether it is new.
  template <class IsSame>
  std::pair<int, bool> find_or_add(std::uint64_t hash, const IsSame& is_same) {
    if (2 * static_cast<std::size_t>(size_) >= slots_.size()) grow();
    Slot& slot = slots_[place_of(tag_of(hash), is_same)];
    if (slot.id >= 0) return {slot.id, false};
    slot = {tag_of(hash), size_++};
    return {slot.id, true};
  }

 private:
  struct Slot {
    std::uint32_t tag = 0;
    int id = -1;
  };

  static std::uint32_t tag_of(std::uint64_t hash) {
    return static_cast<std::uint32_t>(hash * 0x9E3779B97F4A7C15 >> 32U);
  }

  /// Slots lie about in the order of their tags, so growing reads and writes them in sequence.
  template <class IsSame>
  std::size_t place_of(std::uint32_t tag, const IsSame& is_same) const {
    std::size_t place = std::uint64_t{tag} * slots_.size() >> 32U;
    while (slots_[place].id >= 0 && !(slots_[place].tag == tag && is_same(slots_[place].id))) {
      place = (place + 1) & (slots_.size() - 1);
    }
    return place;
  }

  void grow() {
    for (const Slot slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.id >= 0) slots_[place_of(slot.tag, [](int /*id*/) { return false; })] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  int size_ = 0;
};

}  // namespace hemiola::detail
