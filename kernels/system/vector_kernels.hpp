#pragma once

// The kernels behind a Device. A work item of a sum, a norm or a check is one element on a GPU. On a CPU it is a block
// of them, which go through SIMD lanes while all the terms stream through the cache together.

#include <hemiola/kernels/simd/pack_pair.hpp>
#include <hemiola/kernels/system/device.hpp>

#include <algorithm>
#include <cstdint>

namespace hemiola::detail {

/// As many elements from `first` on as Real has lanes.
template <class Real>
HEMIOLA_INLINE Real elements_of(const double* x, int first) {
  Real elements;
  load_lanes(elements, x + first);
  return elements;
}

template <class Real>
HEMIOLA_INLINE Real elements_of(const WeightedSum& sum, int first) {
  Real total = 0.0;
  for (int j = 0; j < sum.count; ++j) total += sum.weights[j] * elements_of<Real>(sum.vectors[j], first);
  return total;
}

/// The work items of a vector.
template <class Real>
struct Blocks {
  static constexpr int length = lanes<Real> == 1 ? 1 : 128;

  int size;

  int count() const { return (size - 1) / length + 1; }

  /// Calls `many(i)` for each run of a block that fills the lanes, and `one(i)` for each element that is left.
  template <class Many, class One>
  HEMIOLA_INLINE void visit(int block, const Many& many, const One& one) const {
    int i = block * length;
    const int end = size - i < length ? size : i + length;
    for (; end - i >= lanes<Real>; i += lanes<Real>) many(i);
    for (; i < end; ++i) one(i);
  }
};

template <class Real>
struct SumKernel {
  Blocks<Real> blocks;
  WeightedSum sum;
  double* x;

  HEMIOLA_INLINE void operator()(int block) const {
    const auto many = [this](int i) HEMIOLA_INLINED { store_lanes(elements_of<Real>(sum, i), x + i); };
    blocks.visit(block, many, [this](int i) HEMIOLA_INLINED { x[i] = elements_of<double>(sum, i); });
  }
};

/// The same on a CPU, for vectors far beyond its cache. Not reading x before it is overwritten saves a pass over
/// memory, and asking for the terms a page ahead hides the pause of the processor's own prefetcher at each page.
struct StreamedSumKernel {
  static constexpr int item_length = 1 << 14;
  static constexpr int page = 512;
  static constexpr int cache_line = 8;

  WeightedSum sum;
  double* x;
  int size;

  static bool suits(const double* x, const WeightedSum& sum, int share_of_a_thread) {
    const bool is_read = std::count(sum.vectors, sum.vectors + sum.count, x) > 0;
    return share_of_a_thread >= (1 << 20) && !is_read && reinterpret_cast<std::uintptr_t>(x) % 16 == 0;
  }

  int items() const { return (size - 1) / item_length + 1; }

  void operator()(int item) const {
    constexpr int run = 2 * cache_line;
    int first = item * item_length;
    const int end = first + std::min(size - first, int{item_length});
    for (; end - first >= run; first += run) {
      for (int j = 0; j < sum.count && size - first > page + run; ++j) {
        for (int i = 0; i < run; i += cache_line) __builtin_prefetch(sum.vectors[j] + first + page + i);
      }
      double values[run];
      for (int i = 0; i < run; i += lanes<PackPair>) store_lanes(elements_of<PackPair>(sum, first + i), values + i);
      for (int i = 0; i < run; i += 2) stream_pair(x + first + i, values + i);
    }
    end_streaming();
    for (; first < end; ++first) x[first] = elements_of<double>(sum, first);
  }
};

/// Adds up `terms.at<Number>(i)` over a vector.
template <class Real, class Terms>
struct TotalKernel {
  Blocks<Real> blocks;
  Terms terms;

  HEMIOLA_INLINE void operator()(int block, double& total) const {
    Real totals = 0.0;
    const auto many = [&](int i) HEMIOLA_INLINED { totals += terms.template at<Real>(i); };
    blocks.visit(block, many, [&](int i) HEMIOLA_INLINED { total += terms.template at<double>(i); });
    total += sum_of_lanes(totals);
  }
};

struct WeightedSquares {
  WeightedSum sum;
  PeriodicTolerances tolerances;
  double scale;
  const double* a;
  const double* b;

  template <class Real>
  HEMIOLA_INLINE Real at(int i) const {
    const Real size = max(abs(elements_of<Real>(a, i)), abs(elements_of<Real>(b, i)));
    const Real allowed = repeated<Real>(tolerances.atol, i) + (scale * repeated<Real>(tolerances.rtol, i)) * size;
    const Real weighted = elements_of<Real>(sum, i) / allowed;
    return weighted * weighted;
  }

  template <class Real>
  HEMIOLA_INLINE Real repeated(const double* values, int first) const {
    if (tolerances.period == 1) return values[0];
    int place = tolerances.place(first);
    if (tolerances.period - place >= lanes<Real>) return elements_of<Real>(values, place);
    double wrapped[lanes<Real>];
    for (double& value : wrapped) {
      value = values[place];
      place = place + 1 == tolerances.period ? 0 : place + 1;
    }
    return elements_of<Real>(wrapped, 0);
  }
};

/// Their total is 0 if all of x is finite, and otherwise NaN.
struct Zeros {
  const double* x;

  template <class Real>
  HEMIOLA_INLINE Real at(int i) const {
    return 0.0 * elements_of<Real>(x, i);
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
  const double* f;
  double time;
  double share;

  KOKKOS_FUNCTION void operator()(int i) const {
    const int place = tolerances.place(i);
    const double size = share * max(max(abs(y[i]), abs(time * f[i])), tolerances.atol[place] / tolerances.rtol[place]);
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
