// The base is Hairer and Wanner's RODAS, and mu is the survey's with all its free parameters 0.
//
// mu_hat is derived. It ends at b_hat, so that the estimate sees the error of a stiff fast state that follows mu. The
// conditions of order 3 then ask that mu_hat[0] sum to 0 and weigh e to -1/6, where e is 1/4 in stage 0 and 1 in
// stage 4.

#include "methods/tables/definitions.hpp"

namespace hemiola::detail {

std::vector<TableDefinition> spc_mri_gark_ros_definitions() {
  return {
      {{"mri-rodas", 4, 3,
        Table::SpcMriGarkRos{
            {// alpha
             Matrix{{},
                    {193.0 / 500},
                    {0.1460747075254179, 0.0639252924745821},
                    {-0.3308115036677301, 0.7111510251682848, 0.24966047849944542},
                    {-4.552557186318031, 1.7101813632413319, 4.014347332103172, -0.17197150902647376},
                    {2.4286337654669876, -0.38274873376478463, -1.8557203309295804, 0.5598352992273763, 1.0 / 4}},
             // gamma
             Matrix{{1.0 / 4},
                    {-3543.0 / 10000, 1.0 / 4},
                    {-0.13360250526817555, -0.012897494731824468, 1.0 / 4},
                    {1.526849173006467, -0.5336562887504572, -1.27939288425601, 1.0 / 4},
                    {6.981190951785019, -2.0929300970061164, -5.870067663032753, 0.73180680825385, 1.0 / 4},
                    {-2.0801894941809365, 0.5957623556766833, 1.701617798267262, -0.08851451983588043,
                     -0.3786761399271284, 1.0 / 4}},
             // b
             {0.34844427128605154, 0.2130136219118987, -0.15410253266231846, 0.4713207793914958, -0.12867613992712837,
              1.0 / 4},
             // b_hat
             {2.4286337654669876, -0.38274873376478463, -1.8557203309295804, 0.5598352992273763, 1.0 / 4}},
            // mu
            Matrix{
                {0, 0, 0.04509689603795104, 0.1289372580090594, -0.1740341540470105},
                {0.4061438468864431, 0.5932358823451654, -0.3657016798231872, 0.05003688760525202, 0.3162850629863266}},
            // mu_hat
            Matrix{{2.0 / 9, 0, 0, 0, -2.0 / 9},
                   {2.2064115432447657, -0.38274873376478463, -1.8557203309295804, 0.5598352992273763,
                    0.4722222222222222}}}},
       "M. Günther, A. Sandu, Multirate methods for ordinary differential equations, section 9.7. The embedded "
       "coupling is derived",
       true},
  };
}

}  // namespace hemiola::detail
