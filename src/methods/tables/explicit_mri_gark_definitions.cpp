// The numbers are those of the coupling tables in SUNDIALS 7.5.0 and 7.9.0. Those of ARS222 end with an empty stage
// here, so that the embedding can use the slopes at the result.

#include "methods/tables/definitions.hpp"

namespace hemiola::detail {

std::vector<TableDefinition> explicit_mri_gark_definitions() {
  return {
      {{"mri-gark-forward-euler", 1, std::nullopt,
        Table::MriGark{// c
                       {0, 1},
                       // omega
                       {Matrix{{}, {1}}},
                       // gamma
                       {},
                       // omega_hat
                       {},
                       // gamma_hat
                       {}}},
       "Elementary scheme, as tabulated in SUNDIALS 7.5.0 (ARKODE MRIStep)"},

      {{"mri-gark-erk22a", 2, 1,
        Table::MriGark{// c
                       {0, 1.0 / 2, 1},
                       // omega
                       {Matrix{{}, {1.0 / 2}, {-1.0 / 2, 1}}},
                       // gamma
                       {},
                       // omega_hat
                       Matrix{{1.0 / 2}},
                       // gamma_hat
                       {}}},
       "A. Sandu, A class of multirate infinitesimal GARK methods, SIAM J. Numer. Anal. 57 (2019) 2300-2327"},

      {{"mri-gark-erk22b", 2, 1,
        Table::MriGark{// c
                       {0, 1, 1},
                       // omega
                       {Matrix{{}, {1}, {-1.0 / 2, 1.0 / 2}}},
                       // gamma
                       {},
                       // omega_hat
                       Matrix{{}},
                       // gamma_hat
                       {}}},
       "A. Sandu, A class of multirate infinitesimal GARK methods, SIAM J. Numer. Anal. 57 (2019) 2300-2327"},

      {{"mri-gark-ralston2", 2, 1,
        Table::MriGark{// c
                       {0, 2.0 / 3, 1},
                       // omega
                       {Matrix{{}, {2.0 / 3}, {-5.0 / 12, 3.0 / 4}}},
                       // gamma
                       {},
                       // omega_hat
                       Matrix{{1.0 / 3}},
                       // gamma_hat
                       {}}},
       "S. Roberts, A. A. Popov, A. Sarshar, A. Sandu, A fast time-stepping strategy for dynamical systems equipped "
       "with a surrogate model, SIAM J. Sci. Comput. 44 (2022) A1405-A1427"},

      {{"mis-kw3", 3, std::nullopt,
        Table::MriGark{// c
                       {0, 1.0 / 3, 3.0 / 4, 1},
                       // omega
                       {Matrix{{}, {1.0 / 3}, {-25.0 / 48, 15.0 / 16}, {17.0 / 48, -51.0 / 80, 8.0 / 15}}},
                       // gamma
                       {},
                       // omega_hat
                       {},
                       // gamma_hat
                       {}}},
       "O. Knoth, R. Wolke, Appl. Numer. Math. 28 (1998) 327-341; M. Schlegel, O. Knoth, M. Arnold, R. Wolke, J. "
       "Comput. Appl. Math. 226 (2009) 345-357"},

      {{"mri-gark-erk33a", 3, 2,
        Table::MriGark{
            // c
            {0, 1.0 / 3, 2.0 / 3, 1},
            // omega
            {Matrix{{}, {1.0 / 3}, {-1.0 / 3, 2.0 / 3}, {0, -2.0 / 3, 1}}, Matrix{{}, {}, {}, {1.0 / 2, 0, -1.0 / 2}}},
            // gamma
            {},
            // omega_hat
            Matrix{{1.0 / 12, -1.0 / 3, 7.0 / 12}, {}},
            // gamma_hat
            {}}},
       "A. Sandu, A class of multirate infinitesimal GARK methods, SIAM J. Numer. Anal. 57 (2019) 2300-2327"},

      {{"mri-gark-ralston3", 3, 2,
        Table::MriGark{// c
                       {0, 1.0 / 2, 3.0 / 4, 1},
                       // omega
                       {Matrix{{}, {1.0 / 2}, {-11.0 / 4, 3}, {47.0 / 36, -1.0 / 6, -8.0 / 9}},
                        Matrix{{}, {}, {9.0 / 2, -9.0 / 2}, {-13.0 / 6, -1.0 / 2, 8.0 / 3}}},
                       // gamma
                       {},
                       // omega_hat
                       Matrix{{1.0 / 40, 7.0 / 40, 1.0 / 20}, {}},
                       // gamma_hat
                       {}}},
       "S. Roberts, A. A. Popov, A. Sarshar, A. Sandu, A fast time-stepping strategy for dynamical systems equipped "
       "with a surrogate model, SIAM J. Sci. Comput. 44 (2022) A1405-A1427"},

      {{"mri-gark-erk45a", 4, 3,
        Table::MriGark{
            // c
            {0, 1.0 / 5, 2.0 / 5, 3.0 / 5, 4.0 / 5, 1},
            // omega
            {Matrix{
                 {},
                 {1.0 / 5},
                 {-53.0 / 16, 281.0 / 80},
                 {-36562993.0 / 71394880, 34903117.0 / 17848720, -88770499.0 / 71394880},
                 {-7631593.0 / 71394880, -166232021.0 / 35697440, 6068517.0 / 1519040, 8644289.0 / 8924360},
                 {277061.0 / 303808, -209323.0 / 1139280, -1360217.0 / 1139280, -148789.0 / 56964, 147889.0 / 45120}},
             Matrix{{},
                    {},
                    {503.0 / 80, -503.0 / 80},
                    {-1365537.0 / 35697440, 4963773.0 / 7139488, -1465833.0 / 2231090},
                    {66974357.0 / 35697440, 21445367.0 / 7139488, -3, -8388609.0 / 4462180},
                    {-18227.0 / 7520, 2, 1, 5, -41933.0 / 7520}}},
            // gamma
            {},
            // omega_hat
            Matrix{{-88227.0 / 47470, 756870829.0 / 340217490, -713704111.0 / 1360869960, -31967827.0 / 340217490,
                    129673.0 / 286680},
                   {6213.0 / 1880, -6213.0 / 1880}},
            // gamma_hat
            {}}},
       "A. Sandu, A class of multirate infinitesimal GARK methods, SIAM J. Numer. Anal. 57 (2019) 2300-2327; embedding "
       "as corrected in arXiv:1808.02759"},

      {{"mri-gark-exp-ars222", 2, 1,
        Table::MriGark{// c
                       {0, 0.2928932188134525, 1, 1},
                       // omega
                       {Matrix{{}, {0.2928932188134525}, {-1, 1.707106781186547}, {}}},
                       // gamma
                       {},
                       // omega_hat
                       Matrix{{0.7071067811865476, -1.107106781186547, 2.0 / 5}},
                       // gamma_hat
                       {}}},
       "As tabulated in SUNDIALS 7.9.0 (ARKODE MRIStep)"},

      {{"mri-gark-exp-gkc21", 2, 1,
        Table::MriGark{// c
                       {0, 0.585786437626905, 1, 1},
                       // omega
                       {Matrix{{},
                               {0.585786437626905},
                               {-0.5571909584179366, 0.9714045207910317},
                               {0.3249579113843055, -0.6178511301977578, 0.2928932188134525}}},
                       // gamma
                       {},
                       // omega_hat
                       Matrix{{0.2946278254943948, -0.6481812160876685, 0.3535533905932738}},
                       // gamma_hat
                       {}}},
       "As tabulated in SUNDIALS 7.9.0 (ARKODE MRIStep)"},
  };
}

}  // namespace hemiola::detail
