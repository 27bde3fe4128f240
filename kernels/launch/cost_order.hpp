#pragma once

#include <hemiola/kernels/platform/gpu.hpp>

#include <climits>
#include <stdexcept>

namespace hemiola::detail {

/// An order of some items, the costliest first. Neighbouring lanes and threads then finish together, and no long item
/// is left for the end. It is a counting sort on the device, by classes that double in cost.
template <class ExecutionSpace>
class CostOrder {
 public:
  CostOrder(const ExecutionSpace& space, std::int64_t count)
      : space_(space),
        order_(make_unset_view<Numbers>("hemiola::cost_order", checked(count))),
        counts_("hemiola::cost_classes", 2 * classes) {
    Kokkos::parallel_for("hemiola::number_items", all(), Number{order_.data()});
  }

  const int* data() const { return order_.data(); }

  /// Each item has an integer `cost`.
  template <class Item>
  void sort(const Item* items) const {
    Kokkos::deep_copy(space_, counts_, 0);
    Kokkos::parallel_for("hemiola::count_costs", all(), Count<Item>{items, counts_.data()});
    Kokkos::parallel_for("hemiola::sort_by_cost", all(), Place<Item>{items, counts_.data(), order_.data()});
  }

  // The kernels, which nvcc needs to be public.
  static constexpr int classes = 16;

  KOKKOS_FUNCTION static int class_of(int cost) {
    int place = classes - 1;
    for (; cost > 1 && place > 0; cost /= 2) --place;
    return place;
  }

  struct Number {
    int* order;
    KOKKOS_FUNCTION void operator()(int i) const { order[i] = i; }
  };

  template <class Item>
  struct Count {
    const Item* items;
    int* counts;
    KOKKOS_FUNCTION void operator()(int i) const { Kokkos::atomic_add(counts + class_of(items[i].cost), 1); }
  };

  template <class Item>
  struct Place {
    const Item* items;
    int* counts;  ///< The size of each class, and then how many of it have been placed.
    int* order;

    KOKKOS_FUNCTION void operator()(int i) const {
      const int own = class_of(items[i].cost);
      int position = Kokkos::atomic_fetch_add(counts + classes + own, 1);
      for (int earlier = 0; earlier < own; ++earlier) position += counts[earlier];
      order[position] = i;
    }
  };

 private:
  using Numbers = Kokkos::View<int*, typename ExecutionSpace::memory_space>;

  static std::size_t checked(std::int64_t count) {
    if (count < 0 || count > INT_MAX) throw std::invalid_argument("hemiola: the number of cells must be 0 to 2^31 - 1");
    return count;
  }

  auto all() const { return Kokkos::RangePolicy<ExecutionSpace>(space_, 0, order_.size()); }

  ExecutionSpace space_;
  Numbers order_;
  Numbers counts_;
};

}  // namespace hemiola::detail
