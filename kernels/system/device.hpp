#pragma once

#include <hemiola/kernels/simd/scalar.hpp>
#include <hemiola/kernels/system/ranks.hpp>

#include <string>
#include <vector>

namespace hemiola::detail {

/// A weighted sum of distinct vectors.
struct WeightedSum {
  static constexpr int most_terms = 32;

  int count = 0;
  const double* vectors[most_terms] = {};
  double weights[most_terms] = {};

  WeightedSum& add(double weight, const double* vector) {
    if (weight == 0) return *this;
    int j = 0;
    while (j < count && vectors[j] != vector) ++j;
    if (j == most_terms) Kokkos::abort("hemiola: a sum has too many terms");
    if (j == count) vectors[count++] = vector;
    weights[j] += weight;
    return *this;
  }
};

/// Tolerances that repeat after `period` states.
struct PeriodicTolerances {
  const double* rtol;
  const double* atol;
  int period;

  HEMIOLA_INLINE int place(int i) const { return period == 1 ? 0 : i % period; }
};

/// The tolerances of a system, in the memory of its device and of the host.
struct SystemTolerances {
  PeriodicTolerances device;
  PeriodicTolerances host;
};

/// A Jacobian's pattern with its columns in colours, such that no row has two of one colour.
struct ColouredPattern {
  const int* row_start;
  const int* columns;
  const int* colours;
};

using HostBuffer = Kokkos::View<double*, Kokkos::HostSpace>;

/// The memory and the kernels of one execution-space instance, for vectors of one size. Pointers are to its memory.
/// Only calls that return a value, and `download` and `fence`, wait for it. Those values hold for whole vectors, of
/// which each rank has a part.
class Device {
 public:
  Device(int size, Ranks ranks) : size_(size), ranks_(std::move(ranks)) {}
  Device(const Device&) = delete;
  Device& operator=(const Device&) = delete;
  virtual ~Device() = default;

  int size() const { return size_; }
  const Ranks& ranks() const { return ranks_; }

  // This memory lives as long as the device. New numbers are NaN.
  virtual double* allocate(std::size_t count) = 0;
  virtual const double* place(const std::vector<double>& values) = 0;
  virtual const int* place(const std::vector<int>& values) = 0;

  /// Host memory that suits the copies below.
  virtual HostBuffer host_buffer(const std::string& label, std::size_t count) const = 0;
  virtual void download(const HostBuffer& host, const double* x) = 0;
  virtual void upload(double* x, const HostBuffer& host) = 0;
  virtual void fence() = 0;

  virtual void fill(double* x, double value) = 0;

  /// x may be one of the terms.
  virtual void assign(double* x, const WeightedSum& sum) = 0;

  virtual bool is_finite(const double* x) = 0;

  /// The root mean square of the sum, in units of atol + scale rtol max(|a|, |b|).
  virtual double norm(const WeightedSum& sum, const PeriodicTolerances& tolerances, double scale, const double* a,
                      const double* b) = 0;

  /// Writes atol + rtol |y|.
  virtual void write_tolerances(double* x, const PeriodicTolerances& tolerances, const double* y) = 0;

  /// Writes the change of each state for a difference quotient: `share` of max(|y|, atol / rtol, |time f|), away from
  /// 0.
  virtual void write_increments(double* x, const PeriodicTolerances& tolerances, const double* y, const double* f,
                                double time, double share) = 0;

  /// x = y, plus `multiple` times the increments in the states of one colour.
  virtual void perturb(double* x, const double* y, const double* increments, double multiple,
                       const ColouredPattern& pattern, int colour) = 0;

  /// Sets the entries of one colour to the change of their row over the increment of their column.
  virtual void write_quotients(double* entries, const double* changes, const double* increments,
                               const ColouredPattern& pattern, int colour) = 0;

 private:
  int size_;
  Ranks ranks_;
};

}  // namespace hemiola::detail
