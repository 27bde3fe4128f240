// The MR-GARK methods that the survey's section 5 states in closed form. docs/mathematics/survey.md lists where
// these differ from the print.

#include "methods/tables/gark_definitions.hpp"

namespace hemiola::detail {
namespace {

/// Example 3 and equation 5.15. The slow stage stands at the middle: within a micro-step if m is odd, which couples the
/// two, and between micro-steps if it is even.
Table::MrGark implicit_midpoint() {
  return telescopic({Matrix{{0.5}}, {1}}, [](int m, int l) {
    const double is_after = 2 * l > m + 1 ? 1 : 2 * l == m + 1 ? 0.5 : 0;
    return GarkMicroStep{Matrix{{is_after}}, Matrix{{1 - is_after}}};
  });
}

/// Section 5.6.1.
Table::MrGark sdirk3_predictor_corrector() {
  const auto couple = [](double m, double l) {
    const double g = alexander3().a[0][0];
    const double g2 = g * g;
    const double g3 = g2 * g;
    const double g4 = g3 * g;
    const double g5 = g4 * g;
    const double m2 = m * m;
    const double l2 = l * l;
    const double k = l - 1;
    const double p = 6 * g2 - 24 * g + 5;
    const double q = 6 * g3 - 30 * g2 - 15 * g + 5;
    Matrix a = {
        {p * (2 * g2 + 2 * g * k + k * k) - 8 * g3 * m2 - q * m * (g + k),
         -5 * k * k + 12 * g4 * (m - 1) + 4 * g3 * (m - 1) * (3 * l + 4 * m - 17) +
             g2 * (-6 * l2 + 68 * l + (82 - 72 * l) * m - 72) + 2 * g * k * (14 * l + 5 * m - 19),
         -4 * g * (k * k + 2 * g2 * (m - 1) * (m - 1) - 2 * g * k * (2 * m - 1))},
        {p * (g * (l + 1) + k * l) - 8 * g3 * m2 - q * m * (g + 2 * l - 1) / 2,
         g * (28 * l2 - 33 * l + 5 * (2 * l - 1) * m - 5) + 2 * g3 * (8 * m2 - 3 * (l + 1) + 3 * (2 * l - 7) * m) +
             6 * g4 * m - 5 * k * l + g2 * (-6 * l2 + 34 * l + (41 - 72 * l) * m + 28),
         -4 * g * (k * l + 2 * g2 * (m - 1) * m + g * (l + (2 - 4 * l) * m + 1))},
        {(-36 * g5 + 252 * g4 + 20 * l2 - 4 * g3 * (8 * m2 + 6 * l * m + 129) + 24 * g2 * (l2 + 5 * l * m + 13) +
          g * (-96 * l2 + 60 * l * m - 69) - 20 * l * m + 5) /
             4,
         (36 * g5 - 276 * g4 - 5 * (4 * l2 + 1) + g3 * (64 * m2 + 48 * l * m + 588) -
          12 * g2 * (2 * l2 + 24 * l * m + 29) + g * (112 * l2 + 40 * l * m + 73)) /
             4,
         g * (6 * g3 - 4 * l2 - 2 * g2 * (4 * m2 + 9) + g * (16 * l * m + 9) - 1)}};
    for (Row& row : a) {
      for (double& entry : row) entry /= (g - 1) * (6 * g2 - 20 * g + 5) * m2;
    }
    return GarkMicroStep{a, {}};
  };
  return {alexander3(), alexander3(), couple, true};
}

/// Kværnø and Rentrop's coupling on Radau IIA (Example 4), with eta(l) = (3 l / 2, -l / 2).
Table::MrGark kvaerno_rentrop_radau() {
  const GarkBase radau{Matrix{{5.0 / 12, -1.0 / 12}, {0.75, 0.25}}, {0.75, 0.25}};
  const auto couple = [](double m, double l) {
    GarkMicroStep step;
    for (const Row& bar : Matrix{{1.0 / 3, 0}, {2 - m, m - 1}}) {
      step.fast_slow.push_back({(bar[0] + 1.5 * (l - 1)) / m, (bar[1] - 0.5 * (l - 1)) / m});
      if (l == 1) step.slow_fast.push_back({m * bar[0], m * bar[1]});
    }
    return step;
  };
  return {radau, radau, couple};
}

/// Section 5.7.4, with c_2 = 1/2, which makes the base Kutta's method, and the explicit midpoint rule embedded. The
/// second slow stage comes after L micro-steps.
Table::MrGark ex3_ex3_halfway() {
  return telescopic({Matrix{{}, {0.5}, {-1, 2}}, {1.0 / 6, 2.0 / 3, 1.0 / 6}, {0, 1}}, [](double m, double l) {
    const double c = 0.5;
    const double L = std::floor(c * m);
    if (l <= L) {
      const double x = c * l * (c * (4 * L - 3) - 3 * L + 3) / ((c - 1) * (3 * c * c + 4 * c + 1) * (L + 1));
      return GarkMicroStep{Matrix{{(l - 1) / m}, {(c + l - 1) / m}, {l / m}},
                           Matrix{{}, {2 * x + c * m / L, -x, -x}, {2 * x, -x, -x}}};
    }
    const double x = (2 * l - 1) / (12 * c) * (1 / (L - m) - 1 / (L + m));
    const double first = x + (2 * l - 1) / (2 * m);
    const double z = (c * (3 * L - 4) - 3 * L + 3) / (6 * c - 4);
    return GarkMicroStep{Matrix{{first, -x - 0.5 / m}, {first, -x + (c - 0.5) / m}, {first, -x + 0.5 / m}},
                         Matrix{{}, {}, {l / (3 * c - 2) + z + m / (m - L), l / (2 - 3 * c), -z}}};
  });
}

/// Equation 5.21.
Table::MrGark coupled_sdirk2() {
  return telescopic(alexander2(), [](double m, double l) {
    const Row b = alexander2().b;
    const double g = b[1];
    return GarkMicroStep{Matrix{{(l - 1 + g) / m}, l == m ? b : Row{l / m}}, Matrix{{l == 1 ? m * g : 0}, b}};
  });
}

}  // namespace

std::vector<TableDefinition> survey_mr_gark_definitions() {
  return {{{"mr-gark-midpoint", 2, std::nullopt, implicit_midpoint()}, survey_section("5.5")},
          {{"mr-gark-sdirk3", 3, 2, sdirk3_predictor_corrector()}, survey_section("5.6.1")},
          {{"mrk-radau3", 3, std::nullopt, kvaerno_rentrop_radau()}, survey_section("5.6.3")},
          {{"mr-gark-ex3-ex3-3s", 3, 2, ex3_ex3_halfway()}, survey_section("5.7.4")},
          {{"mr-gark-sdirk2", 2, 1, coupled_sdirk2()}, survey_section("5.8")}};
}

}  // namespace hemiola::detail
