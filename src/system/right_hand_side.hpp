#pragma once

#include <hemiola/detail/system/system_data.hpp>
#include <hemiola/kernels/system/device.hpp>

#include <utility>

namespace hemiola::detail {

/// Evaluates sums of a system's terms on device vectors. All the host terms of a sum share one copy down and one up.
class RightHandSide {
 public:
  /// `cells` is null unless the system has them.
  RightHandSide(const SystemData& system, Device& device, CellRunner* cells);

  /// The fast term is multiplied by `fast_weight`, which must be 1 unless a slow term is among the parts.
  void evaluate(Parts parts, double t, const double* y, double* f, double fast_weight = 1);

  /// A job on the cells of y, without times or forcing.
  CellJob cell_job(double* y) const;

  /// The evaluations since this was last called.
  Counters take_counters() { return std::exchange(counters_, {}); }

 private:
  bool evaluate_on_host(Parts parts, double t, const double* y, double* f);
  void evaluate_on_device(Parts part, double t, const double* y, double* f);
  bool is_unchecked(Parts part) const { return (unchecked_ & part) != 0; }
  void check(Parts part, bool is_finite);

  const SystemData& system_;
  Device& device_;
  CellRunner* cells_;
  Parts on_host_ = 0;
  Parts on_device_ = part::fast;
  Parts unchecked_ = part::all;
  HostBuffer host_state_;
  HostBuffer host_tendency_;
  std::vector<double> host_term_;
  double* device_term_ = nullptr;
  Counters counters_;
};

}  // namespace hemiola::detail
