// The numbers are those of the coupling tables in SUNDIALS 7.5.0.

#include "methods/tables/definitions.hpp"

namespace hemiola::detail {

std::vector<TableDefinition> merk_definitions() {
  return {
      {{"merk21", 2, 1,
        Table::Merk{// c
                    {0, 1.0 / 2, 1},
                    // omega
                    {Matrix{{}, {1}, {1}}, Matrix{{}, {}, {-2, 2}}},
                    // omega_hat
                    Matrix{{1}, {}}}},
       "V. T. Luan, R. Chinomona, D. R. Reynolds, A new class of high-order methods for multirate differential "
       "equations, SIAM J. Sci. Comput. 42 (2020) A1245-A1268; embedding as tabulated in SUNDIALS 7.5.0"},

      {{"merk32", 3, 2,
        Table::Merk{// c
                    {0, 1.0 / 2, 2.0 / 3, 1},
                    // omega
                    {Matrix{{}, {1}, {1}, {1}}, Matrix{{}, {}, {-2, 2}, {-3.0 / 2, 0, 3.0 / 2}}},
                    // omega_hat
                    Matrix{{1}, {-2, 2}}}},
       "V. T. Luan, R. Chinomona, D. R. Reynolds, A new class of high-order methods for multirate differential "
       "equations, SIAM J. Sci. Comput. 42 (2020) A1245-A1268; embedding as tabulated in SUNDIALS 7.5.0"},

      {{"merk43", 4, 3,
        Table::Merk{
            // c
            {0, 1.0 / 2, 1.0 / 2, 1.0 / 3, 5.0 / 6, 1.0 / 3, 1},
            // omega
            {Matrix{{}, {1}, {1}, {1}, {1}, {1}, {1}},
             Matrix{{}, {}, {-2, 2}, {-2, 2}, {-5, 0, -4, 9}, {-5, 0, -4, 9}, {-21.0 / 5, 0, 0, 0, -4.0 / 5, 5}},
             Matrix{{}, {}, {}, {}, {6, 0, 12, -18}, {6, 0, 12, -18}, {18.0 / 5, 0, 0, 0, 12.0 / 5, -6}}},
            // omega_hat
            Matrix{{1}, {-5, 0, -4, 9}, {6, 0, 12, -18}}}},
       "V. T. Luan, R. Chinomona, D. R. Reynolds, A new class of high-order methods for multirate differential "
       "equations, SIAM J. Sci. Comput. 42 (2020) A1245-A1268; embedding as tabulated in SUNDIALS 7.5.0"},

      {{"merk54", 5, 4,
        Table::Merk{
            // c
            {0, 1.0 / 2, 1.0 / 2, 1.0 / 3, 1.0 / 2, 1.0 / 3, 1.0 / 4, 7.0 / 10, 1.0 / 2, 2.0 / 3, 1},
            // omega
            {Matrix{{}, {1}, {1}, {1}, {1}, {1}, {1}, {1}, {1}, {1}, {1}},
             Matrix{{},
                    {},
                    {-2, 2},
                    {-2, 2},
                    {-5, 0, -4, 9},
                    {-5, 0, -4, 9},
                    {-5, 0, -4, 9},
                    {-9, 0, 0, 0, 4, -27, 32},
                    {-9, 0, 0, 0, 4, -27, 32},
                    {-9, 0, 0, 0, 4, -27, 32},
                    {-69.0 / 14, 0, 0, 0, 0, 0, 0, 500.0 / 7, 28, -189.0 / 2}},
             Matrix{{},
                    {},
                    {},
                    {},
                    {6, 0, 12, -18},
                    {6, 0, 12, -18},
                    {6, 0, 12, -18},
                    {26, 0, 0, 0, -28, 162, -160},
                    {26, 0, 0, 0, -28, 162, -160},
                    {26, 0, 0, 0, -28, 162, -160},
                    {8, 0, 0, 0, 0, 0, 0, -250, -82, 324}},
             Matrix{{},
                    {},
                    {},
                    {},
                    {},
                    {},
                    {},
                    {-24, 0, 0, 0, 48, -216, 192},
                    {-24, 0, 0, 0, 48, -216, 192},
                    {-24, 0, 0, 0, 48, -216, 192},
                    {-30.0 / 7, 0, 0, 0, 0, 0, 0, 1500.0 / 7, 60, -270}}},
            // omega_hat
            Matrix{{1}, {-9, 0, 0, 0, 4, -27, 32}, {26, 0, 0, 0, -28, 162, -160}, {-24, 0, 0, 0, 48, -216, 192}}}},
       "V. T. Luan, R. Chinomona, D. R. Reynolds, A new class of high-order methods for multirate differential "
       "equations, SIAM J. Sci. Comput. 42 (2020) A1245-A1268; embedding as tabulated in SUNDIALS 7.5.0"},
  };
}

}  // namespace hemiola::detail
