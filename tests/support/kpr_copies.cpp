#include "support/kpr_copies.hpp"

namespace support {

using hemiola::In;
using hemiola::Out;
namespace part = hemiola::detail::part;

struct KprTerm {
  hemiola::detail::Parts which;
  double t;
  const double* w;
  const double* y;
  double* dydt;

  KOKKOS_FUNCTION void operator()(int copy) const {
    const double* own = y + 2 * copy;
    double* f = dydt + 2 * copy;
    f[0] = f[1] = 0;
    if (which == part::fast) Kpr().fast(t, In<double>(own), In<double>(w + copy), Out<double>(f));
    if (which == part::slow) f[1] = -sin(t) / (2 * own[1]);
    if (which == part::slow_implicit) f[1] = 0.9 * Kpr::p(t, own[0], w[copy]) - Kpr::q(t, own[1]);
  }
};

DeviceVector on_device(const std::vector<double>& values) {
  DeviceVector copy("values", values.size());
  Kokkos::deep_copy(copy, Kokkos::View<const double*, Kokkos::HostSpace>(values.data(), values.size()));
  return copy;
}

std::vector<double> from_device(const DeviceVector& values) {
  std::vector<double> copy(values.size());
  Kokkos::deep_copy(Kokkos::View<double*, Kokkos::HostSpace>(copy.data(), copy.size()), values);
  return copy;
}

hemiola::System<DeviceSpace> KprCopies::system(Fast fast, Slow slow, const hemiola::Communicator& ranks) const {
  const int copies = static_cast<int>(frequencies_.size());
  const DeviceVector w = on_device(frequencies_);
  const auto device_term = [=](hemiola::detail::Parts which) {
    return [=](double t, const DeviceTerm::In& y, const DeviceTerm::Out& dydt) {
      Kokkos::parallel_for(copies, KprTerm{which, t, w.data(), y.data(), dydt.data()});
    };
  };
  const auto host_term = [copies, frequencies = frequencies_](hemiola::detail::Parts which) {
    return [=](double t, const auto& y, const auto& dydt) {
      for (int copy = 0; copy < copies; ++copy) KprTerm{which, t, frequencies.data(), y.data(), dydt.data()}(copy);
    };
  };
  hemiola::Pattern pattern;
  for (int i = 0; fast == Fast::with_pattern && i < 2 * copies; ++i) pattern.add_row({i, i ^ 1});

  hemiola::System system(DeviceSpace(), 2 * copies, ranks);
  if (fast == Fast::in_cells) {
    const Kokkos::View<double**> parameters("parameters", copies, 1);
    Kokkos::deep_copy(Kokkos::subview(parameters, Kokkos::ALL(), 0), w);
    system.set_fast_in_cells(Kpr(), parameters);
  } else {
    system.set_fast(device_term(part::fast)).pattern = pattern;
  }
  if (slow == Slow::on_host) {
    system.set_slow(hemiola::on_host, host_term(part::slow)).pattern = pattern;
    system.set_slow_implicit(hemiola::on_host, host_term(part::slow_implicit)).pattern = pattern;
  } else {
    system.set_slow(device_term(part::slow)).pattern = pattern;
    system.set_slow_implicit(device_term(part::slow_implicit)).pattern = pattern;
  }
  return system;
}

std::vector<double> KprCopies::exact(double t) const {
  std::vector<double> y;
  for (const double w : frequencies_) {
    for (const double value : Kpr::exact(t, w)) y.push_back(value);
  }
  return y;
}

double KprCopies::error(const DeviceVector& y, double t) const {
  const std::vector<double> values = from_device(y);
  const std::vector<double> expected = exact(t);
  double largest = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    largest = std::isnan(values[i]) ? HUGE_VAL : std::max(largest, std::abs(values[i] - expected[i]));
  }
  return largest;
}

}  // namespace support
