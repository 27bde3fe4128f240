// These numbers are derived by scripts/derive/mri_gark_row.py, and are not from any paper.

#include "methods/tables/definitions.hpp"

namespace hemiola::detail {

std::vector<TableDefinition> mri_gark_ros_definitions() {
  return {
      {{"mri-gark-row2", 2, 1,
        Table::MriGarkRos{{// alpha
                           Matrix{{}, {1.0 / 2}, {7.0 / 16, 9.0 / 16}},
                           // gamma
                           Matrix{{1.0 / 4}, {-3.0 / 8, 1.0 / 4}, {-3.0 / 16, -1.0 / 16, 1.0 / 4}},
                           // b
                           {1.0 / 4, 1.0 / 2, 1.0 / 4},
                           // b_hat
                           {21.0 / 104, 25.0 / 52, 33.0 / 104}},
                          // r
                          {Matrix{{}, {}, {1.0 / 2}}, Matrix{{}, {1.0 / 2}, {-1.0 / 16, 9.0 / 16}}}}},
       "Structure: M. Günther, A. Sandu, Multirate methods for ordinary differential equations, section 9.6. All "
       "coefficients are derived",
       true},

      {{"mri-gark-row3", 3, 2,
        Table::MriGarkRos{
            {// alpha
             Matrix{{}, {2.0 / 5}, {0.3446553348726999, 0.2553446651273001}, {-0.5426240697980614, 1.5426240697980614}},
             // gamma
             Matrix{{1.0 / 2},
                    {-3.0 / 5, 1.0 / 2},
                    {-0.6146553348726999, -0.1053446651273001, 1.0 / 2},
                    {0.348179625353617, 0.5407092635352719, -25.0 / 18, 1.0 / 2}},
             // b
             {-7.0 / 36, 25.0 / 12, -25.0 / 18, 1.0 / 2},
             // b_hat
             {-97.0 / 144, 205.0 / 48, -125.0 / 36, 7.0 / 8}},
            // r
            {Matrix{{}, {}, {2.0 / 5}, {0.3446553348726999, 0.2553446651273001}},
             Matrix{
                 {}, {2.0 / 5}, {-0.0553446651273001, 0.2553446651273001}, {-1.3603562022037479, 1.7603562022037479}},
             Matrix{{}, {}, {}, {0.4730767975329866, -0.4730767975329866}}}}},
       "Structure: M. Günther, A. Sandu, Multirate methods for ordinary differential equations, section 9.6. All "
       "coefficients are derived",
       true},
  };
}

}  // namespace hemiola::detail
