#pragma once

#include <hemiola/kernels/platform/gpu.hpp>

#include "backends/spaces.hpp"
#include "summary/quantile_sketch.hpp"

namespace hemiola::detail {

/// Where the values of one quantity lie, one for each member.
struct Strided {
  const double* first;
  std::int64_t stride;
};

/// Counts the members' values of each quantity in a hash table of a QuantileSketch's buckets. On a GPU many threads
/// share a table, and on the host each has its own.
template <bool IsShared>
struct CountInBuckets {
  using Word = unsigned long long;

  /// A table has these words, and then a key and a count for each slot.
  enum Head : int { dropped_bits, is_due, used, zeros, head_words };

  const Strided* quantities;
  Word* tables;
  std::int64_t slots;  ///< A power of 2.
  Word most_buckets;
  std::int64_t members;
  std::int64_t members_of_thread;
  int quantity_count;

  KOKKOS_FUNCTION std::int64_t words_of_table() const { return head_words + 2 * slots; }

  KOKKOS_FUNCTION void operator()(std::int64_t thread) const {
    const Strided values = quantities[thread % quantity_count];
    Word* const table = tables + thread % quantity_count * words_of_table();
    if (table[is_due] == 0) return;
    const Word dropped = table[dropped_bits];
    const std::int64_t first = thread / quantity_count * members_of_thread;
    const std::int64_t end = first + members_of_thread < members ? first + members_of_thread : members;

    // Neighbours on a grid mostly share their bucket. No name is 0, which marks a free slot.
    Word name = 0;
    Word run = 0;
    Word own_zeros = 0;
    for (std::int64_t member = first; member < end; ++member) {
      const double value = values.first[member * values.stride];
      own_zeros += value == 0 ? 1 : 0;
      if (!(value < 0 || value > 0)) continue;
      const Word next = (QuantileSketch::key_of(value) >> dropped) + 1;
      if (next != name && run > 0 && !enter(table, name, run)) return;
      run = next == name ? run + 1 : 1;
      name = next;
    }
    if (run > 0) enter(table, name, run);
    if (own_zeros > 0) add(table + zeros, own_zeros);
  }

 private:
  KOKKOS_FUNCTION static void add(Word* sum, Word more) {
    if constexpr (IsShared) {
      Kokkos::atomic_fetch_add(sum, more);
    } else {
      *sum += more;
    }
  }

  /// Returns the name that the slot had before.
  KOKKOS_FUNCTION static Word claim(Word* slot, Word name) {
    if constexpr (IsShared) return Kokkos::atomic_compare_exchange(slot, Word{0}, name);
    *slot = name;
    return 0;
  }

  /// Returns false once there are too many buckets.
  KOKKOS_FUNCTION bool enter(Word* table, Word name, Word count) const {
    for (Word place = name * 0x9E3779B97F4A7C15U >> 32U;; ++place) {
      Word* const slot = table + head_words + 2 * (place & (slots - 1));
      Word found = *static_cast<volatile Word*>(slot);
      if (found != name && *static_cast<volatile Word*>(table + used) > most_buckets) return false;
      if (found == 0) found = claim(slot, name);
      if (found == 0) add(table + used, 1);
      if (found != 0 && found != name) continue;
      add(slot + 1, count);
      return true;
    }
  }
};

/// Makes the sketches of one chunk after another. Each quantity keeps as many bits as it has been able to so far.
template <class ExecutionSpace>
class BucketCounter {
  using Count = CountInBuckets<!runs_on_host<ExecutionSpace>>;
  using Word = typename Count::Word;

 public:
  static std::int64_t slots_for(int buckets) {
    std::int64_t slots = 1;
    while (slots < 4 * std::int64_t{buckets}) slots *= 2;
    return slots;
  }

  BucketCounter(const ExecutionSpace& space, int quantities, int buckets)
      : space_(space), count_{nullptr, nullptr, slots_for(buckets), static_cast<Word>(buckets), 0, 0, quantities} {
    tables_ = make_view<decltype(tables_)>("hemiola::buckets", quantities * count_.words_of_table());
    on_host_ = make_view<decltype(on_host_)>("hemiola::host_buckets", tables_.size());
    count_.tables = tables_.data();
  }

  std::vector<QuantileSketch> sketches(const Strided* quantities, std::int64_t members) {
    count_.quantities = quantities;
    count_.members = members;
    count_.members_of_thread = runs_on_host<ExecutionSpace> ? members : 64;
    const std::int64_t threads =
        (members + count_.members_of_thread - 1) / count_.members_of_thread * count_.quantity_count;
    for (int q = 0; q < count_.quantity_count; ++q) clear(q);
    for (bool is_done = false; !is_done;) {
      Kokkos::deep_copy(space_, tables_, on_host_);
      Kokkos::parallel_for("hemiola::count_in_buckets", long_range(space_, threads), count_);
      Kokkos::deep_copy(space_, on_host_, tables_);
      wait_for(space_);
      is_done = true;
      for (int q = 0; q < count_.quantity_count; ++q) {
        table(q)[Count::is_due] = 0;
        if (table(q)[Count::used] <= count_.most_buckets) continue;
        ++table(q)[Count::dropped_bits];
        clear(q);
        is_done = false;
      }
    }
    std::vector<QuantileSketch> all;
    for (int q = 0; q < count_.quantity_count; ++q) all.push_back(sketch_of(table(q)));
    return all;
  }

 private:
  Word* table(int quantity) const { return on_host_.data() + quantity * count_.words_of_table(); }

  void clear(int quantity) const {
    table(quantity)[Count::is_due] = 1;
    std::fill(table(quantity) + Count::used, table(quantity + 1), Word{0});
  }

  QuantileSketch sketch_of(const Word* words) const {
    std::vector<QuantileSketch::Bucket> buckets;
    for (const Word* slot = words + Count::head_words; slot < words + count_.words_of_table(); slot += 2) {
      if (slot[0] != 0)
        buckets.push_back({(slot[0] - 1) << words[Count::dropped_bits], static_cast<std::int64_t>(slot[1])});
    }
    return {std::move(buckets), static_cast<std::int64_t>(words[Count::zeros]),
            static_cast<int>(words[Count::dropped_bits]), static_cast<int>(count_.most_buckets)};
  }

  ExecutionSpace space_;
  Count count_;
  Kokkos::View<Word*, typename ExecutionSpace::memory_space> tables_;
  Kokkos::View<Word*, StagingSpace<ExecutionSpace>> on_host_;
};

}  // namespace hemiola::detail
