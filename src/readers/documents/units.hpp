#pragma once

#include "readers/documents/node.hpp"

#include <array>
#include <optional>

namespace hemiola::detail {

/// A unit, as a multiple of powers of kg, m, s, K and mol.
struct Unit {
  double factor = 1;
  std::array<double, 5> powers{};

  Unit operator*(const Unit& other) const;
  Unit operator/(const Unit& other) const { return *this * other.to_the(-1); }
  Unit to_the(double power) const;
  bool measures_same_as(const Unit& other) const;
};

namespace si {
inline constexpr Unit one{};
inline constexpr Unit kilogram{1, {1, 0, 0, 0, 0}};
inline constexpr Unit metre{1, {0, 1, 0, 0, 0}};
inline constexpr Unit second{1, {0, 0, 1, 0, 0}};
inline constexpr Unit per_second{1, {0, 0, -1, 0, 0}};
inline constexpr Unit kelvin{1, {0, 0, 0, 1, 0}};
inline constexpr Unit mole{1, {0, 0, 0, 0, 1}};
inline constexpr Unit joule{1, {1, 2, -2, 0, 0}};
inline constexpr Unit pascal{1, {1, -1, -2, 0, 0}};
}  // namespace si

inline constexpr double avogadro = 6.02214076e23;

/// Of the units that settings have, such as "Pa". Any other has none.
std::string name_of(const Unit& unit);

/// Parses a unit as Cantera writes it, such as "cm^3/mol/s". A fault is blamed on `source`.
Unit parse_unit(const std::string& text, const Node& source);

/// A number with the unit written after it, if any. The number may be NaN or infinite.
struct Quantity {
  double value = 0;
  std::optional<Unit> unit;
};

Quantity parse_quantity(const Node& node);

/// The node's value in SI units. A bare number is in `assumed`, and a unit must measure the same thing.
double in_si(const Node& node, const Unit& assumed);

}  // namespace hemiola::detail
