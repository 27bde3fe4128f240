#include "system/differences.hpp"

namespace hemiola::detail {
namespace {

// The relative changes that balance truncation against rounding: the square and the cube root of epsilon.
constexpr double first_order_share = 1.5e-8;
constexpr double second_order_share = 6e-6;

/// A state is at least as large as its change in this share of a step. If it is just leaving 0, its increment would
/// otherwise be lost in the rounding of its slope.
constexpr double share_of_step = 1e-4;

/// The slope of f, from its values after none, one and two increments.
WeightedSum slope_of(const double* here, const double* near, const double* far, double increment) {
  return WeightedSum().add(2 / increment, near).add(-1.5 / increment, here).add(-0.5 / increment, far);
}

PeriodicTolerances place_scales(const PeriodicTolerances& host, Device& device) {
  std::vector<double> floors(host.period);
  for (int i = 0; i < host.period; ++i) floors[i] = host.atol[i] / host.rtol[i];
  return {device.place(std::vector<double>(host.period, 1)), device.place(floors), host.period};
}

}  // namespace

Differences::Differences(RightHandSide& terms, Device& device, const PeriodicTolerances& host_tolerances)
    : terms_(terms),
      device_(device),
      scales_(place_scales(host_tolerances, device)),
      moved_(device.allocate(device.size())),
      near_(device.allocate(device.size())),
      far_(device.allocate(device.size())),
      spare_(device.allocate(device.size())) {}

void Differences::along(const Point& point, const double* dy, double* out) {
  const double size = relative_size(point, dy);
  if (size == 0) return device_.fill(out, 0);
  const double change = second_order_share / size;
  for (const int multiple : {1, 2}) {
    device_.assign(moved_, WeightedSum().add(multiple * change, dy).add(1, point.y));
    terms_.evaluate(point.parts, point.t, moved_, multiple == 1 ? near_ : far_, point.fast_weight);
  }
  device_.assign(out, slope_of(point.f, near_, far_, change));
}

void Differences::add_time_change(const Point& point, double dt, const double* base, double* out) {
  // The change of t must be exact, and well above its spacing.
  const double size = max(second_order_share * abs(step_), 1024 * epsilon * abs(point.t));
  const double change = (point.t + std::copysign(size, step_)) - point.t;
  terms_.evaluate(point.parts, point.t + change, point.y, near_, point.fast_weight);
  terms_.evaluate(point.parts, point.t + 2 * change, point.y, far_, point.fast_weight);
  // Differences come first, so that a term without t gives exactly 0.
  device_.assign(near_, WeightedSum().add(1, near_).add(-1, point.f));
  device_.assign(far_, WeightedSum().add(1, far_).add(-1, point.f));
  device_.assign(
      out, WeightedSum().add(2 * dt / change, near_).add(-0.5 * dt / change, far_).add(base != nullptr ? 1 : 0, base));
}

void Differences::multiply(const Point& point, const double* dy, double* out) {
  const double size = relative_size(point, dy);
  if (size == 0) return device_.fill(out, 0);
  const double change = first_order_share / size;
  device_.assign(moved_, WeightedSum().add(change, dy).add(1, point.y));
  terms_.evaluate(point.parts, point.t, moved_, near_, point.fast_weight);
  device_.assign(out, WeightedSum().add(1 / change, near_).add(-1 / change, point.f));
}

void Differences::jacobian(const Point& point, const ColouredPattern& pattern, int colours, double* entries) {
  double* const increments = spare_;
  device_.write_increments(increments, scales_, point.y, point.f, share_of_step * step_, second_order_share);
  for (int colour = 0; colour < colours; ++colour) {
    for (const int multiple : {1, 2}) {
      device_.perturb(moved_, point.y, increments, multiple, pattern, colour);
      terms_.evaluate(point.parts, point.t, moved_, multiple == 1 ? near_ : far_, point.fast_weight);
    }
    device_.assign(near_, slope_of(point.f, near_, far_, 1));
    device_.write_quotients(entries, near_, increments, pattern, colour);
  }
}

Point Differences::at(Parts parts, double t, const double* y) {
  terms_.evaluate(parts, t, y, spare_);
  return {parts, t, y, spare_};
}

/// Of dy, beside |y| + atol / rtol.
double Differences::relative_size(const Point& point, const double* dy) {
  return device_.norm(WeightedSum().add(1, dy), scales_, 1, point.y, point.y);
}

}  // namespace hemiola::detail
