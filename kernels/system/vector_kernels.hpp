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
  double values[Length];
  int first;
  int length;

  HEMIOLA_INLINE BlockOfSum(const WeightedSum& sum, int block, int size)
      : first(block * Length), length(size - first < Length ? size - first : Length) {
    if (length == Length) {
      add_terms(sum, Length);
    } else {
      add_terms(sum, length);
    }
  }

  HEMIOLA_INLINE void add_terms(const WeightedSum& sum, int count) {
    for (double& value : values) value = 0;
    for (int j = 0; j < sum.count; ++j) {
      const double weight = sum.weights[j];
      const double* vector = sum.vectors[j] + first;
      for (int i = 0; i < count; ++i) values[i] += weight * vector[i];
    }
  }
};

template <int Length>
struct SumKernel {
  WeightedSum sum;
  double* x;
  int size;

  KOKKOS_FUNCTION void operator()(int block) const {
    const BlockOfSum<Length> result(sum, block, size);
    double* out = x + result.first;
    for (int i = 0; i < result.length; ++i) out[i] = result.values[i];
  }
};

/// The same on a CPU, for vectors far beyond its cache. Not reading x before it is overwritten saves a pass over
/// memory.
struct StreamedSumKernel {
  static constexpr int block = 16;
  static constexpr int blocks_per_item = 1024;

  WeightedSum sum;
  double* x;
  int size;

  static bool suits(const double* x, const WeightedSum& sum, int share_of_a_thread) {
    const bool is_read = std::count(sum.vectors, sum.vectors + sum.count, x) > 0;
    return share_of_a_thread >= (1 << 20) && !is_read && reinterpret_cast<std::uintptr_t>(x) % 16 == 0;
  }

  int items() const { return (size - 1) / (block * blocks_per_item) + 1; }

  void operator()(int item) const {
    const int whole_blocks = size / block;
    for (int b = item * blocks_per_item, end = std::min(b + blocks_per_item, whole_blocks); b < end; ++b) {
      double values[block] = {};
      for (int j = 0; j < sum.count; ++j) {
        const double* vector = sum.vectors[j] + std::ptrdiff_t{b} * block;
        for (int i = 0; i < block; ++i) values[i] += sum.weights[j] * vector[i];
      }
      for (int i = 0; i < block; i += 2) stream_pair(x + std::ptrdiff_t{b} * block + i, values + i);
    }
    end_streaming();
    if (item == 0 && size % block != 0) SumKernel<block>{sum, x, size}(whole_blocks);
  }
};

template <int Length>
struct NormKernel {
  WeightedSum sum;
  PeriodicTolerances tolerances;
  double scale;
  const double* a;
  const double* b;
  int size;

  KOKKOS_FUNCTION void operator()(int block, double& total) const {
    BlockOfSum<Length> x(sum, block, size);
    double rtol[Length];
    double atol[Length];
    for (int i = 0, place = tolerances.place(x.first); i < x.length; ++i) {
      rtol[i] = scale * tolerances.rtol[place];
      atol[i] = tolerances.atol[place];
      place = place + 1 == tolerances.period ? 0 : place + 1;
    }
    for (int i = 0; i < x.length; ++i) {
      const double weighted = x.values[i] / (atol[i] + rtol[i] * max(abs(a[x.first + i]), abs(b[x.first + i])));
      x.values[i] = weighted * weighted;
    }
    for (int half = Length / 2; half > 0; half /= 2) {
      for (int i = 0; i < half; ++i) x.values[i] += x.values[i + half];
    }
    total += x.values[0];
  }
};

template <int Length>
struct NotFiniteKernel {
  const double* x;
  int size;

  KOKKOS_FUNCTION void operator()(int block, std::int64_t& total) const {
    const int first = block * Length;
    const int length = size - first < Length ? size - first : Length;
    std::int64_t found = 0;
    for (int i = 0; i < length; ++i) found += x[first + i] - x[first + i] == 0 ? 0 : 1;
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
