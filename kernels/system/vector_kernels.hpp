#pragma once

// The kernels behind a Device. A work item of a sum, a norm or a check is a block of consecutive elements: one element
// on a GPU, and on a CPU enough for its compiler to vectorise, while all the terms still stream through the cache
// together.

#include <hemiola/kernels/system/device.hpp>

#include <algorithm>
#include <cstdint>

namespace hemiola::detail {

template <int Length>
struct BlockOfSum {
  static constexpr int width = Length < 16 ? Length : 16;  ///< This many partial sums stay in registers.

  double values[Length];

  HEMIOLA_INLINE BlockOfSum(const WeightedSum& sum, int first) {
    for (int done = 0; done < Length; done += width) {
      double partial[width] = {};
      for (int j = 0; j < sum.count; ++j) {
        const double weight = sum.weights[j];
        const double* vector = sum.vectors[j] + first + done;
        for (int i = 0; i < width; ++i) partial[i] += weight * vector[i];
      }
      for (int i = 0; i < width; ++i) values[done + i] = partial[i];
    }
  }
};

/// Hands `kernel.take<Length>(first, total...)` a whole block, or a last and shorter one element by element.
/// A reduction has one Total.
template <class Kernel, int Length, class... Total>
struct InBlocks {
  Kernel kernel;
  int size;

  int items() const { return (size - 1) / Length + 1; }

  HEMIOLA_INLINE void operator()(int block, Total&... total) const {
    const int first = block * Length;
    if (size - first >= Length) return kernel.template take<Length>(first, total...);
    for (int i = first; i < size; ++i) kernel.template take<1>(i, total...);
  }
};

struct SumKernel {
  WeightedSum sum;
  double* x;

  template <int Length>
  HEMIOLA_INLINE void take(int first) const {
    const BlockOfSum<Length> result(sum, first);
    for (int i = 0; i < Length; ++i) x[first + i] = result.values[i];
  }
};

/// The same on a CPU, for vectors far beyond its cache. Not reading x before it is overwritten saves a pass over
/// memory, and asking for the terms a page ahead hides the pause of the processor's own prefetcher at each page.
struct StreamedSumKernel {
  static constexpr int block = 16;
  static constexpr int item_length = 1024 * block;
  static constexpr int line = 8;
  static constexpr int page = 512;

  WeightedSum sum;
  double* x;
  int size;

  static bool suits(const double* x, const WeightedSum& sum, int share_of_a_thread) {
    const bool is_read = std::count(sum.vectors, sum.vectors + sum.count, x) > 0;
    return share_of_a_thread >= (1 << 20) && !is_read && reinterpret_cast<std::uintptr_t>(x) % 16 == 0;
  }

  int items() const { return (size - 1) / item_length + 1; }

  void operator()(int item) const {
    int first = item * item_length;
    const int end = first + std::min(size - first, int{item_length});
    for (; end - first >= block; first += block) {
      if (size - first > page + block) prefetch(first + page);
      const BlockOfSum<block> result(sum, first);
      for (int i = 0; i < block; i += 2) stream_pair(x + first + i, result.values + i);
    }
    end_streaming();
    for (; first < end; ++first) x[first] = BlockOfSum<1>(sum, first).values[0];
  }

  __attribute__((always_inline)) void prefetch(int first) const {
    for (int j = 0; j < sum.count; ++j) {
      for (int i = 0; i < block; i += line) __builtin_prefetch(sum.vectors[j] + first + i);
    }
  }
};

struct NormKernel {
  WeightedSum sum;
  PeriodicTolerances tolerances;
  double scale;
  const double* a;
  const double* b;

  template <int Length>
  HEMIOLA_INLINE void take(int first, double& total) const {
    BlockOfSum<Length> x(sum, first);
    double rtol[Length];
    double atol[Length];
    for (int i = 0, place = tolerances.place(first); i < Length; ++i) {
      rtol[i] = scale * tolerances.rtol[place];
      atol[i] = tolerances.atol[place];
      place = place + 1 == tolerances.period ? 0 : place + 1;
    }
    for (int i = 0; i < Length; ++i) {
      const double weighted = x.values[i] / (atol[i] + rtol[i] * max(abs(a[first + i]), abs(b[first + i])));
      x.values[i] = weighted * weighted;
    }
    for (int half = Length / 2; half > 0; half /= 2) {
      for (int i = 0; i < half; ++i) x.values[i] += x.values[i + half];
    }
    total += x.values[0];
  }
};

struct NotFiniteKernel {
  const double* x;

  template <int Length>
  HEMIOLA_INLINE void take(int first, std::int64_t& total) const {
    std::int64_t found = 0;
    for (int i = 0; i < Length; ++i) found += x[first + i] - x[first + i] == 0 ? 0 : 1;
    total += found;
  }
};

struct ToleranceKernel {
  double* x;
  PeriodicTolerances tolerances;
  const double* y;

  KOKKOS_FUNCTION void operator()(int i) const {
    const int place = tolerances.place(i);
    x[i] = tolerances.atol[place] + tolerances.rtol[place] * abs(y[i]);
  }
};

struct IncrementKernel {
  double* x;
  PeriodicTolerances tolerances;
  const double* y;
  double share;

  KOKKOS_FUNCTION void operator()(int i) const {
    const int place = tolerances.place(i);
    const double size = share * max(abs(y[i]), tolerances.atol[place] / tolerances.rtol[place]);
    x[i] = (y[i] + (y[i] < 0 ? -size : size)) - y[i];
  }
};

struct PerturbKernel {
  double* x;
  const double* y;
  const double* increments;
  double multiple;
  const int* colours;
  int colour;

  KOKKOS_FUNCTION void operator()(int i) const { x[i] = colours[i] == colour ? y[i] + multiple * increments[i] : y[i]; }
};

struct QuotientKernel {
  double* entries;
  const double* changes;
  const double* increments;
  ColouredPattern pattern;
  int colour;

  KOKKOS_FUNCTION void operator()(int row) const {
    for (int e = pattern.row_start[row]; e < pattern.row_start[row + 1]; ++e) {
      const int column = pattern.columns[e];
      if (pattern.colours[column] == colour) entries[e] = changes[row] / increments[column];
    }
  }
};

}  // namespace hemiola::detail
