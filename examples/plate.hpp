#pragma once

// A square plate with a hot spot, which conducts heat and radiates it.

#include <hemiola/hemiola.hpp>

#include <cmath>

namespace plate {

inline constexpr int n = 48;
inline constexpr double dx = 0.05 / n;              // m
inline constexpr double diffusivity = 1e-4;         // m^2/s
inline constexpr double capacity_per_area = 3.5e3;  // J/(m^2 K)
inline constexpr double duration = 5;               // s

inline double initial_temperature(int cell) {
  const int row = cell / n;
  return 900 + 600 * std::exp(-std::pow(std::hypot(cell % n, row) / (0.3 * n), 2));
}

/// The cell next to this one on one of four sides. At an edge it is the cell itself, so no heat leaves there.
KOKKOS_INLINE_FUNCTION int neighbour(int cell, int side) {
  const int place = side < 2 ? cell % n : cell / n;
  const int stride = side < 2 ? 1 : n;
  return side % 2 == 0 ? (place > 0 ? cell - stride : cell) : (place + 1 < n ? cell + stride : cell);
}

template <class View>
KOKKOS_INLINE_FUNCTION double conduction(const View& T, int cell) {
  double sum = 0;
  for (int side = 0; side < 4; ++side) sum += T(neighbour(cell, side));
  return diffusivity / (dx * dx) * (sum - 4 * T(cell));
}

/// Planck's law over 64 bands from 0.5 to 32 micrometres, for a surface that emits less at longer wavelengths.
inline double radiation(double T) {
  constexpr int bands = 64;
  const double width = std::log(64.0) / bands;
  double sum = 0;
  for (int band = 0; band < bands; ++band) {
    const double wavelength = 0.5e-6 * std::exp((band + 0.5) * width);
    const double emissivity = 0.9 / (1 + wavelength / 4e-6);
    sum += emissivity * 3.741772e-16 / std::pow(wavelength, 4) / std::expm1(1.438777e-2 / (wavelength * T)) * width;
  }
  return -sum / capacity_per_area;
}

}  // namespace plate
