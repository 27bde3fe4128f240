// These numbers are derived by scripts/derive/mri_gark_row.py, and are not from any paper.

#include "catalog/definitions.hpp"

namespace hemiola::detail {

std::vector<TableDefinition> mri_gark_ros_definitions() {
  return {
      {{"mri-gark-row2", 2, 1,
        Table::MriGarkRos{
            {// alpha
             Matrix{{}, {1.0 / 2}, {0.43749999999826594, 0.5625000000017341}},
             // gamma
             Matrix{{1.0 / 4}, {-3.0 / 8, 1.0 / 4}, {-0.18749999999826591, -0.06250000000173402, 1.0 / 4}},
             // b
             {1.0 / 4, 1.0 / 2, 1.0 / 4},
             // b_hat
             {0.20192307692375439, 0.48076923076832745, 0.3173076923079181}},
            // r
            {Matrix{{}, {}, {1.0 / 2}}, Matrix{{}, {1.0 / 2}, {-0.06250000000173406, 0.5625000000017341}}}}},
       "Structure: M. Günther, A. Sandu, Multirate methods for ordinary differential equations, section 9.6. All "
       "coefficients are derived",
       true},

      {{"mri-gark-row3", 3, 2,
        Table::MriGarkRos{
            {// alpha
             Matrix{{}, {2.0 / 5}, {0.3446553367144436, 0.2553446632855564}, {-0.542624064682103, 1.5426240646821059}},
             // gamma
             Matrix{{1.0 / 2},
                    {-3.0 / 5, 1.0 / 2},
                    {-0.614655336714443, -0.10534466328555644, 1.0 / 2},
                    {0.348179620237658, 0.5407092686512287, -25.0 / 18, 1.0 / 2}},
             // b
             {-7.0 / 36, 25.0 / 12, -25.0 / 18, 1.0 / 2},
             // b_hat
             {-97.0 / 144, 205.0 / 48, -125.0 / 36, 7.0 / 8}},
            // r
            {Matrix{{}, {}, {2.0 / 5}, {0.3446553367144436, 0.2553446632855564}},
             Matrix{
                 {}, {2.0 / 5}, {-0.05534466328555643, 0.2553446632855564}, {-1.3603562225652421, 1.7603562225652514}},
             Matrix{{}, {}, {}, {0.47307682116869554, -0.4730768211687017}}}}},
       "Structure: M. Günther, A. Sandu, Multirate methods for ordinary differential equations, section 9.6. All "
       "coefficients are derived",
       true},
  };
}

}  // namespace hemiola::detail
