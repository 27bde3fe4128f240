// Every gamma_hat, and each gamma whose citation says so, is derived from the order conditions (9.21) and (9.22) of the
// survey. Those numbers are not the published ones.

#include "methods/tables/definitions.hpp"

namespace hemiola::detail {

std::vector<TableDefinition> spc_mri_gark_definitions() {
  return {
      {{"spc-sdirk2", 2, 1,
        Table::SpcMriGark{// c
                          {0.2928932188134525, 1},
                          // a
                          Matrix{{0.2928932188134525}, {0.7071067811865476, 0.2928932188134525}},
                          // gamma
                          Matrix{{1.0710678118654753, -0.07106781186547524}, {-0.7279220613578554, 0.7279220613578554}},
                          // gamma_hat
                          Matrix{{3.0 / 5, 2.0 / 5}, {}}}},
       "S. Roberts, A. Sarshar, A. Sandu, Coupled multirate infinitesimal GARK schemes for stiff systems with multiple "
       "time scales, SIAM J. Sci. Comput. 42 (2020) A1609-A1638; arXiv:1812.00808. The embedded coupling is derived",
       true},

      {{"spc-esdirk2", 2, 1,
        Table::SpcMriGark{// c
                          {0, 0.585786437626905, 1},
                          // a
                          Matrix{{},
                                 {0.2928932188134525, 0.2928932188134525},
                                 {0.3535533905932738, 0.3535533905932738, 0.2928932188134525}},
                          // gamma
                          Matrix{{0.5355339059327376, 0.5355339059327376, -0.07106781186547524},
                                 {-0.3639610306789277, -0.3639610306789277, 0.7279220613578554}},
                          // gamma_hat
                          Matrix{{3.0 / 10, 3.0 / 10, 2.0 / 5}, {}}}},
       "Structure: S. Roberts, A. Sarshar, A. Sandu, Coupled multirate infinitesimal GARK schemes for stiff systems "
       "with multiple time scales, SIAM J. Sci. Comput. 42 (2020) A1609-A1638; arXiv:1812.00808. The coupling is "
       "derived, and is not the paper's. Base: TR-BDF2; M. E. Hosea, L. F. Shampine, Appl. Numer. Math. 20 (1996) "
       "21-37",
       true},

      {{"spc-sdirk3", 3, 2,
        Table::SpcMriGark{
            // c
            {9.0 / 40, 7.0 / 13, 11.0 / 15, 1},
            // a
            Matrix{{9.0 / 40},
                   {163.0 / 520, 9.0 / 40},
                   {-6481433.0 / 8838675, 87795409.0 / 70709400, 9.0 / 40},
                   {4032.0 / 9943, 6929.0 / 15485, -723.0 / 9272, 9.0 / 40}},
            // gamma
            Matrix{{3.0 / 2, -0.30775145767293804, -0.07672824633529955, -231399837.0 / 2003109800},
                   {-21765.0 / 9943, 1.5104334933245651, -0.0024969154398409173, 341049771.0 / 500777450}},
            // gamma_hat
            Matrix{{20.0 / 51, 0.46563064980476593, -0.07060508393811295, 0.212817571388249}, {}}}},
       "S. Roberts, A. Sarshar, A. Sandu, Coupled multirate infinitesimal GARK schemes for stiff systems with multiple "
       "time scales, SIAM J. Sci. Comput. 42 (2020) A1609-A1638; arXiv:1812.00808. The embedded coupling is derived",
       true},

      {{"spc-esdirk3", 3, 2,
        Table::SpcMriGark{// c
                          {0, 0.871733043016918, 1, 1},
                          // a
                          Matrix{{},
                                 {0.435866521508459, 0.435866521508459},
                                 {0.49056338842178054, 0.07357009006976042, 0.435866521508459},
                                 {0.30880996997674653, 1.4905633884217806, -1.2352398799069861, 0.435866521508459}},
                          // gamma
                          Matrix{{0.4523189337621588, 4.2698531182125, -3.990316756389044, 0.2681447044143857},
                                 {-0.28701792757082456, -5.558579459581438, 5.510153752964116, 0.3354436341881466}},
                          // gamma_hat
                          Matrix{{0.49056338842178054, 0.07357009006976042, 0.435866521508459}, {}}}},
       "Structure: S. Roberts, A. Sarshar, A. Sandu, Coupled multirate infinitesimal GARK schemes for stiff systems "
       "with multiple time scales, SIAM J. Sci. Comput. 42 (2020) A1609-A1638; arXiv:1812.00808. The coupling is "
       "derived, and is not the paper's. Base: A. Kværnø, BIT 44 (2004) 489-502",
       true},

      {{"spc-sdirk4", 4, 3,
        Table::SpcMriGark{// c
                          {1.0 / 4, 9.0 / 10, 2.0 / 3, 3.0 / 5, 1},
                          // a
                          Matrix{{1.0 / 4},
                                 {13.0 / 20, 1.0 / 4},
                                 {580.0 / 1287, -175.0 / 5148, 1.0 / 4},
                                 {12698.0 / 37375, -201.0 / 2990, 891.0 / 11500, 1.0 / 4},
                                 {944.0 / 1365, -400.0 / 819, 99.0 / 35, -575.0 / 252, 1.0 / 4}},
                          // gamma
                          Matrix{{487.0 / 273, -475.0 / 3276, 99.0 / 56, -575.0 / 252, -1.0 / 8},
                                 {-142.0 / 65, -125.0 / 182, 297.0 / 140, 0, 3.0 / 4}},
                          // gamma_hat
                          Matrix{{4372235929.0 / 1647986340, -0.8251355269627619, 1.7034141559541083,
                                  -3.6877487394201744, 145197621.0 / 125560864},
                                 {-15344000.0 / 3923777, 1903490.0 / 3923777, 10406250.0 / 3923777, 9812810.0 / 3923777,
                                  -6778550.0 / 3923777}}}},
       "Structure: S. Roberts, A. Sarshar, A. Sandu, Coupled multirate infinitesimal GARK schemes for stiff systems "
       "with multiple time scales, SIAM J. Sci. Comput. 42 (2020) A1609-A1638; arXiv:1812.00808. The coupling is "
       "derived, and is not the paper's. Base: the slow method of MR-GARK-EX6-IM5-4(3) (Sarshar, Roberts, Sandu 2019)",
       true},

      {{"spc-esdirk4", 4, 3,
        Table::SpcMriGark{// c
                          {0, 1.0 / 2, 83.0 / 250, 31.0 / 50, 17.0 / 20, 1},
                          // a
                          Matrix{{},
                                 {1.0 / 4, 1.0 / 4},
                                 {8611.0 / 62500, -1743.0 / 31250, 1.0 / 4},
                                 {5012029.0 / 34652500, -654441.0 / 2922500, 174375.0 / 388108, 1.0 / 4},
                                 {0.09825878328356477, -71443401.0 / 120774400, 730878875.0 / 902184768,
                                  2285395.0 / 8070912, 1.0 / 4},
                                 {82889.0 / 524892, 0, 15625.0 / 83664, 69875.0 / 102672, -2260.0 / 8211, 1.0 / 4}},
                          // gamma
                          Matrix{{0.5464790567709545, 0.2279411042158879, 0.4597411174809357, 0.22717370028625097,
                                  -0.35921787643292574, -0.10211710232110333},
                                 {-0.7771255232185663, -0.4558822084317758, -0.5459643539138699, 0.9067831900461673,
                                  0.1679546908758381, 0.7042342046422067}},
                          // gamma_hat
                          Matrix{{0.791979045784279, 0.36584141714855545, 0.8368923366578236, -1.0692899025627893,
                                  -0.8507578151474862, 0.9253349181196175},
                                 {-1.2745344900421338, -0.7316828342971109, -1.2953742899942866, 3.5426705475834224,
                                  1.0631408321678142, -1.3042197654177055}}}},
       "Structure: S. Roberts, A. Sarshar, A. Sandu, Coupled multirate infinitesimal GARK schemes for stiff systems "
       "with multiple time scales, SIAM J. Sci. Comput. 42 (2020) A1609-A1638; arXiv:1812.00808. The coupling is "
       "derived, and is not the paper's. Base: ARK4(3)6L[2]SA implicit part; C. A. Kennedy, M. H. Carpenter, Appl. "
       "Numer. Math. 44 (2003) 139-181",
       true},
  };
}

}  // namespace hemiola::detail
