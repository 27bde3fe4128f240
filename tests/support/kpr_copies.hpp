#pragma once

#include <hemiola/system.hpp>

#include "support/kpr.hpp"

namespace support {

using DeviceSpace = Kokkos::DefaultExecutionSpace;
using DeviceTerm = hemiola::System<DeviceSpace>::DeviceTerm;
using DeviceVector = Kokkos::View<double*, DeviceSpace::memory_space>;

DeviceVector on_device(const std::vector<double>& values);
std::vector<double> from_device(const DeviceVector& values);

/// Uncoupled Kværnø-Prothero-Robinson problems, one for each frequency, as one system. Its terms are those of
/// Equation::kpr.
class KprCopies {
 public:
  enum class Fast { matrix_free, with_pattern, in_cells };
  enum class Slow { on_device, on_host };

  explicit KprCopies(std::vector<double> frequencies) : frequencies_(std::move(frequencies)) {}

  /// The slow terms have patterns if the fast one has.
  hemiola::System<DeviceSpace> system(Fast fast, Slow slow, const hemiola::Communicator& ranks = {}) const;

  std::vector<double> exact(double t) const;
  double error(const DeviceVector& y, double t) const;

 private:
  std::vector<double> frequencies_;
};

}  // namespace support
