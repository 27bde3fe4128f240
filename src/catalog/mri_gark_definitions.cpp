// The numbers are those of the coupling tables in SUNDIALS 7.5.0.

#include "catalog/definitions.hpp"

namespace hemiola::detail {

std::vector<MriGarkDefinition> mri_gark_definitions() {
  return {
      {{"mri-gark-forward-euler", 1, std::nullopt,
        "Elementary scheme, as tabulated in SUNDIALS 7.5.0 (ARKODE MRIStep)"},
       // c
       {0, 1},
       // omega
       {Rows{Row{}, Row{1}}},
       // omega_hat
       {}},

      {{"mri-gark-erk22a", 2, 1,
        "A. Sandu, A class of multirate infinitesimal GARK methods, SIAM J. Numer. Anal. 57 (2019) 2300-2327"},
       // c
       {0, 1.0 / 2, 1},
       // omega
       {{{}, {1.0 / 2}, {-1.0 / 2, 1}}},
       // omega_hat
       Rows{{1.0 / 2}}},

      {{"mri-gark-erk22b", 2, 1,
        "A. Sandu, A class of multirate infinitesimal GARK methods, SIAM J. Numer. Anal. 57 (2019) 2300-2327"},
       // c
       {0, 1, 1},
       // omega
       {{{}, {1}, {-1.0 / 2, 1.0 / 2}}},
       // omega_hat
       Rows{Row{}}},

      {{"mri-gark-ralston2", 2, 1,
        "S. Roberts, A. A. Popov, A. Sarshar, A. Sandu, A fast time-stepping strategy for dynamical systems equipped "
        "with a surrogate model, SIAM J. Sci. Comput. 44 (2022) A1405-A1427"},
       // c
       {0, 2.0 / 3, 1},
       // omega
       {{{}, {2.0 / 3}, {-5.0 / 12, 3.0 / 4}}},
       // omega_hat
       Rows{{1.0 / 3}}},

      {{"mis-kw3", 3, std::nullopt,
        "O. Knoth, R. Wolke, Appl. Numer. Math. 28 (1998) 327-341; M. Schlegel, O. Knoth, M. Arnold, R. Wolke, J. "
        "Comput. Appl. Math. 226 (2009) 345-357"},
       // c
       {0, 1.0 / 3, 3.0 / 4, 1},
       // omega
       {{{}, {1.0 / 3}, {-25.0 / 48, 15.0 / 16}, {17.0 / 48, -51.0 / 80, 8.0 / 15}}},
       // omega_hat
       {}},

      {{"mri-gark-erk33a", 3, 2,
        "A. Sandu, A class of multirate infinitesimal GARK methods, SIAM J. Numer. Anal. 57 (2019) 2300-2327"},
       // c
       {0, 1.0 / 3, 2.0 / 3, 1},
       // omega
       {{{}, {1.0 / 3}, {-1.0 / 3, 2.0 / 3}, {0, -2.0 / 3, 1}}, {{}, {}, {}, {1.0 / 2, 0, -1.0 / 2}}},
       // omega_hat
       Rows{{1.0 / 12, -1.0 / 3, 7.0 / 12}, Row{}}},

      {{"mri-gark-ralston3", 3, 2,
        "S. Roberts, A. A. Popov, A. Sarshar, A. Sandu, A fast time-stepping strategy for dynamical systems equipped "
        "with a surrogate model, SIAM J. Sci. Comput. 44 (2022) A1405-A1427"},
       // c
       {0, 1.0 / 2, 3.0 / 4, 1},
       // omega
       {{{}, {1.0 / 2}, {-11.0 / 4, 3}, {47.0 / 36, -1.0 / 6, -8.0 / 9}},
        {{}, {}, {9.0 / 2, -9.0 / 2}, {-13.0 / 6, -1.0 / 2, 8.0 / 3}}},
       // omega_hat
       Rows{{1.0 / 40, 7.0 / 40, 1.0 / 20}, Row{}}},

      {{"mri-gark-erk45a", 4, 3,
        "A. Sandu, A class of multirate infinitesimal GARK methods, SIAM J. Numer. Anal. 57 (2019) 2300-2327; "
        "embedding as corrected in arXiv:1808.02759"},
       // c
       {0, 1.0 / 5, 2.0 / 5, 3.0 / 5, 4.0 / 5, 1},
       // omega
       {{{},
         {1.0 / 5},
         {-53.0 / 16, 281.0 / 80},
         {-36562993.0 / 71394880, 34903117.0 / 17848720, -88770499.0 / 71394880},
         {-7631593.0 / 71394880, -166232021.0 / 35697440, 6068517.0 / 1519040, 8644289.0 / 8924360},
         {277061.0 / 303808, -209323.0 / 1139280, -1360217.0 / 1139280, -148789.0 / 56964, 147889.0 / 45120}},
        {{},
         {},
         {503.0 / 80, -503.0 / 80},
         {-1365537.0 / 35697440, 4963773.0 / 7139488, -1465833.0 / 2231090},
         {66974357.0 / 35697440, 21445367.0 / 7139488, -3, -8388609.0 / 4462180},
         {-18227.0 / 7520, 2, 1, 5, -41933.0 / 7520}}},
       // omega_hat
       Rows{{-88227.0 / 47470, 756870829.0 / 340217490, -713704111.0 / 1360869960, -31967827.0 / 340217490,
             129673.0 / 286680},
            {6213.0 / 1880, -6213.0 / 1880}}},
  };
}

}  // namespace hemiola::detail
