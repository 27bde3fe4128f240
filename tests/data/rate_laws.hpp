// Written by `hemiola generate` for rate-laws.yaml, with its 13 species and 19 reactions.
// Use RateLaws in place of hemiola::Chemistry. It still takes all coefficients from its hemiola::Gas.

// clang-format off
#pragma once

#include <hemiola/generated_chemistry.hpp>

struct RateLawsKernels {
  static constexpr int format = 1;
  static constexpr std::uint64_t fingerprint = 0x47ee71b4517c0b65U;

  template <class T0>
  HEMIOLA_OUTLINED static void react_0([[maybe_unused]] const T0& gas) {
    gas.terms[0] = gas.rate[0].A * gas.constant[24] * (gas.concentration[7] * gas.concentration[9] - gas.weight[7] * gas.weight[9] * gas.activity[12]);  // O2 + H <=> HO2
    gas.terms[1] = gas.rate[1].A * gas.constant[25] * (gas.concentration[11] * gas.concentration[11] - gas.weight[11] * gas.weight[11] * gas.activity[2]);  // OH + OH <=> H2O2
    gas.terms[2] = gas.rate[2].A * gas.constant[26] * (gas.concentration[7] * gas.concentration[10] - gas.weight[7] * gas.weight[10] * gas.activity[5]);  // O2 + O <=> O3
    gas.terms[3] = gas.rate[3].A * gas.constant[31] * (gas.concentration[9] * gas.concentration[11] - gas.weight[9] * gas.weight[11] * gas.activity[8]);  // H + OH <=> H2O
    gas.terms[4] = gas.rate[4].A * gas.constant[32] * (gas.concentration[10] * gas.concentration[10] - gas.weight[10] * gas.weight[10] * gas.activity[7]);  // O + O <=> O2
    gas.terms[5] = gas.rate[5].A * gas.constant[33] * (gas.concentration[10] * gas.concentration[10] - gas.weight[10] * gas.weight[10] * gas.activity[7]);  // O + O <=> O2
    gas.terms[6] = gas.rate[6].A * gas.constant[34] * (gas.concentration[9] * gas.concentration[9] - gas.weight[9] * gas.weight[9] * gas.activity[6]);  // H + H <=> H2
    gas.terms[7] = gas.rate[7].A * gas.constant[39] * (gas.concentration[9] * gas.concentration[10] - gas.weight[9] * gas.weight[10] * gas.activity[11]);  // H + O <=> OH
    gas.terms[8] = gas.rate[8].A * gas.constant[27] * (gas.concentration[9] * gas.concentration[12] - gas.weight[9] * gas.weight[12] * gas.activity[11] * gas.activity[11]);  // H + HO2 <=> OH + OH
    gas.terms[9] = gas.rate[9].A * gas.constant[28] * (gas.concentration[9] * gas.concentration[2] - gas.weight[9] * gas.weight[2] * gas.activity[8] * gas.activity[11]);  // H + H2O2 <=> H2O + OH
    gas.terms[10] = gas.rate[10].A * gas.constant[29] * (gas.concentration[10] * gas.concentration[12] - gas.weight[10] * gas.weight[12] * gas.activity[7] * gas.activity[11]);  // O + HO2 <=> O2 + OH
    gas.terms[11] = gas.rate[11].A * gas.constant[30] * (gas.concentration[9] * gas.concentration[5] - gas.weight[9] * gas.weight[5] * gas.activity[7] * gas.activity[11]);  // H + O3 <=> O2 + OH
    gas.terms[12] = gas.rate[12].A * gas.constant[36] * (gas.concentration[6] * gas.concentration[10] - gas.weight[6] * gas.weight[10] * gas.activity[9] * gas.activity[11]);  // H2 + O <=> H + OH
    gas.terms[13] = gas.rate[13].A * gas.constant[37] * (gas.concentration[7] * gas.concentration[9] - gas.weight[7] * gas.weight[9] * gas.activity[10] * gas.activity[11]);  // O2 + H <=> O + OH
    gas.terms[14] = gas.rate[14].A * gas.constant[38] * (gas.concentration[11] * gas.concentration[12] - gas.weight[11] * gas.weight[12] * gas.activity[7] * gas.activity[8]);  // OH + HO2 <=> O2 + H2O
    gas.production[2] = gas.production[2] + gas.terms[1] - gas.terms[9];
    gas.production[5] = gas.production[5] + gas.terms[2] - gas.terms[11];
    gas.production[6] = gas.production[6] + gas.terms[6] - gas.terms[12];
    gas.production[7] = gas.production[7] - gas.terms[0] - gas.terms[2] + gas.terms[4] + gas.terms[5] + gas.terms[10] + gas.terms[11] - gas.terms[13] + gas.terms[14];
    gas.production[8] = gas.production[8] + gas.terms[3] + gas.terms[9] + gas.terms[14];
    gas.production[9] = gas.production[9] - gas.terms[0] - gas.terms[3] - 2.0 * gas.terms[6] - gas.terms[7] - gas.terms[8] - gas.terms[9] - gas.terms[11] + gas.terms[12] - gas.terms[13];
    gas.production[10] = gas.production[10] - gas.terms[2] - 2.0 * gas.terms[4] - 2.0 * gas.terms[5] - gas.terms[7] - gas.terms[10] - gas.terms[12] + gas.terms[13];
    gas.production[11] = gas.production[11] - 2.0 * gas.terms[1] - gas.terms[3] + gas.terms[7] + 2.0 * gas.terms[8] + gas.terms[9] + gas.terms[10] + gas.terms[11] + gas.terms[12] + gas.terms[13] - gas.terms[14];
    gas.production[12] = gas.production[12] + gas.terms[0] - gas.terms[8] - gas.terms[10] - gas.terms[14];
  }

  template <class T0>
  KOKKOS_FUNCTION static void react([[maybe_unused]] const T0& gas) {
    react_0(gas);
  }

  template <class T0, class T1>
  HEMIOLA_OUTLINED static void differentiate_0([[maybe_unused]] const T0& gas, [[maybe_unused]] const T1& J) {
    gas.forward[0] = gas.rate[0].A * gas.constant[24];
    gas.backward[0] = gas.forward[0] * (gas.weight[7] * gas.weight[9] * gas.inverse_weight[12]);
    gas.terms[0] = gas.log_slope[24] * gas.terms[0] + gas.backward[0] * gas.concentration[12] * (gas.log_weight_slope[12] - gas.log_weight_slope[7] - gas.log_weight_slope[9]);
    gas.drive[24] = gas.concentration[7] * gas.concentration[9] - gas.weight[7] * gas.weight[9] * gas.activity[12];
    gas.forward[1] = gas.rate[1].A * gas.constant[25];
    gas.backward[1] = gas.forward[1] * (gas.weight[11] * gas.weight[11] * gas.inverse_weight[2]);
    gas.terms[1] = gas.log_slope[25] * gas.terms[1] + gas.backward[1] * gas.concentration[2] * (gas.log_weight_slope[2] - gas.log_weight_slope[11] - gas.log_weight_slope[11]);
    gas.drive[25] = gas.concentration[11] * gas.concentration[11] - gas.weight[11] * gas.weight[11] * gas.activity[2];
    gas.forward[2] = gas.rate[2].A * gas.constant[26];
    gas.backward[2] = gas.forward[2] * (gas.weight[7] * gas.weight[10] * gas.inverse_weight[5]);
    gas.terms[2] = gas.log_slope[26] * gas.terms[2] + gas.backward[2] * gas.concentration[5] * (gas.log_weight_slope[5] - gas.log_weight_slope[7] - gas.log_weight_slope[10]);
    gas.drive[26] = gas.concentration[7] * gas.concentration[10] - gas.weight[7] * gas.weight[10] * gas.activity[5];
    gas.forward[3] = gas.rate[3].A * gas.constant[31];
    gas.backward[3] = gas.forward[3] * (gas.weight[9] * gas.weight[11] * gas.inverse_weight[8]);
    gas.terms[3] = gas.log_slope[31] * gas.terms[3] + gas.backward[3] * gas.concentration[8] * (gas.log_weight_slope[8] - gas.log_weight_slope[9] - gas.log_weight_slope[11]);
    gas.drive[31] = gas.concentration[9] * gas.concentration[11] - gas.weight[9] * gas.weight[11] * gas.activity[8];
    gas.forward[4] = gas.rate[4].A * gas.constant[32];
    gas.backward[4] = gas.forward[4] * (gas.weight[10] * gas.weight[10] * gas.inverse_weight[7]);
    gas.terms[4] = gas.log_slope[32] * gas.terms[4] + gas.backward[4] * gas.concentration[7] * (gas.log_weight_slope[7] - gas.log_weight_slope[10] - gas.log_weight_slope[10]);
    gas.drive[32] = gas.concentration[10] * gas.concentration[10] - gas.weight[10] * gas.weight[10] * gas.activity[7];
    gas.forward[5] = gas.rate[5].A * gas.constant[33];
    gas.backward[5] = gas.forward[5] * (gas.weight[10] * gas.weight[10] * gas.inverse_weight[7]);
    gas.terms[5] = gas.log_slope[33] * gas.terms[5] + gas.backward[5] * gas.concentration[7] * (gas.log_weight_slope[7] - gas.log_weight_slope[10] - gas.log_weight_slope[10]);
    gas.drive[33] = gas.concentration[10] * gas.concentration[10] - gas.weight[10] * gas.weight[10] * gas.activity[7];
    gas.forward[6] = gas.rate[6].A * gas.constant[34];
    gas.backward[6] = gas.forward[6] * (gas.weight[9] * gas.weight[9] * gas.inverse_weight[6]);
    gas.terms[6] = gas.log_slope[34] * gas.terms[6] + gas.backward[6] * gas.concentration[6] * (gas.log_weight_slope[6] - gas.log_weight_slope[9] - gas.log_weight_slope[9]);
    gas.drive[34] = gas.concentration[9] * gas.concentration[9] - gas.weight[9] * gas.weight[9] * gas.activity[6];
    gas.forward[7] = gas.rate[7].A * gas.constant[39];
    gas.backward[7] = gas.forward[7] * (gas.weight[9] * gas.weight[10] * gas.inverse_weight[11]);
    gas.terms[7] = gas.log_slope[39] * gas.terms[7] + gas.backward[7] * gas.concentration[11] * (gas.log_weight_slope[11] - gas.log_weight_slope[9] - gas.log_weight_slope[10]);
    gas.drive[39] = gas.concentration[9] * gas.concentration[10] - gas.weight[9] * gas.weight[10] * gas.activity[11];
    gas.forward[8] = gas.rate[8].A * gas.constant[27];
    gas.backward[8] = gas.forward[8] * (gas.weight[9] * gas.weight[12] * gas.inverse_weight[11] * gas.inverse_weight[11]);
    gas.terms[8] = gas.log_slope[27] * gas.terms[8] + gas.backward[8] * gas.concentration[11] * gas.concentration[11] * (gas.log_weight_slope[11] + gas.log_weight_slope[11] - gas.log_weight_slope[9] - gas.log_weight_slope[12]);
    gas.drive[27] = gas.concentration[9] * gas.concentration[12] - gas.weight[9] * gas.weight[12] * gas.activity[11] * gas.activity[11];
    gas.forward[9] = gas.rate[9].A * gas.constant[28];
    gas.backward[9] = gas.forward[9] * (gas.weight[9] * gas.weight[2] * gas.inverse_weight[8] * gas.inverse_weight[11]);
    gas.terms[9] = gas.log_slope[28] * gas.terms[9] + gas.backward[9] * gas.concentration[8] * gas.concentration[11] * (gas.log_weight_slope[8] + gas.log_weight_slope[11] - gas.log_weight_slope[9] - gas.log_weight_slope[2]);
    gas.drive[28] = gas.concentration[9] * gas.concentration[2] - gas.weight[9] * gas.weight[2] * gas.activity[8] * gas.activity[11];
    gas.forward[10] = gas.rate[10].A * gas.constant[29];
    gas.backward[10] = gas.forward[10] * (gas.weight[10] * gas.weight[12] * gas.inverse_weight[7] * gas.inverse_weight[11]);
    gas.terms[10] = gas.log_slope[29] * gas.terms[10] + gas.backward[10] * gas.concentration[7] * gas.concentration[11] * (gas.log_weight_slope[7] + gas.log_weight_slope[11] - gas.log_weight_slope[10] - gas.log_weight_slope[12]);
    gas.drive[29] = gas.concentration[10] * gas.concentration[12] - gas.weight[10] * gas.weight[12] * gas.activity[7] * gas.activity[11];
    gas.forward[11] = gas.rate[11].A * gas.constant[30];
    gas.backward[11] = gas.forward[11] * (gas.weight[9] * gas.weight[5] * gas.inverse_weight[7] * gas.inverse_weight[11]);
    gas.terms[11] = gas.log_slope[30] * gas.terms[11] + gas.backward[11] * gas.concentration[7] * gas.concentration[11] * (gas.log_weight_slope[7] + gas.log_weight_slope[11] - gas.log_weight_slope[9] - gas.log_weight_slope[5]);
    gas.drive[30] = gas.concentration[9] * gas.concentration[5] - gas.weight[9] * gas.weight[5] * gas.activity[7] * gas.activity[11];
    gas.forward[12] = gas.rate[12].A * gas.constant[36];
    gas.backward[12] = gas.forward[12] * (gas.weight[6] * gas.weight[10] * gas.inverse_weight[9] * gas.inverse_weight[11]);
    gas.terms[12] = gas.log_slope[36] * gas.terms[12] + gas.backward[12] * gas.concentration[9] * gas.concentration[11] * (gas.log_weight_slope[9] + gas.log_weight_slope[11] - gas.log_weight_slope[6] - gas.log_weight_slope[10]);
    gas.drive[36] = gas.concentration[6] * gas.concentration[10] - gas.weight[6] * gas.weight[10] * gas.activity[9] * gas.activity[11];
    gas.forward[13] = gas.rate[13].A * gas.constant[37];
    gas.backward[13] = gas.forward[13] * (gas.weight[7] * gas.weight[9] * gas.inverse_weight[10] * gas.inverse_weight[11]);
    gas.terms[13] = gas.log_slope[37] * gas.terms[13] + gas.backward[13] * gas.concentration[10] * gas.concentration[11] * (gas.log_weight_slope[10] + gas.log_weight_slope[11] - gas.log_weight_slope[7] - gas.log_weight_slope[9]);
    gas.drive[37] = gas.concentration[7] * gas.concentration[9] - gas.weight[7] * gas.weight[9] * gas.activity[10] * gas.activity[11];
    gas.forward[14] = gas.rate[14].A * gas.constant[38];
    gas.backward[14] = gas.forward[14] * (gas.weight[11] * gas.weight[12] * gas.inverse_weight[7] * gas.inverse_weight[8]);
    gas.terms[14] = gas.log_slope[38] * gas.terms[14] + gas.backward[14] * gas.concentration[7] * gas.concentration[8] * (gas.log_weight_slope[7] + gas.log_weight_slope[8] - gas.log_weight_slope[11] - gas.log_weight_slope[12]);
    gas.drive[38] = gas.concentration[11] * gas.concentration[12] - gas.weight[11] * gas.weight[12] * gas.activity[7] * gas.activity[8];
    gas.by_temperature[2] = gas.by_temperature[2] + gas.terms[1] - gas.terms[9];
    gas.by_temperature[5] = gas.by_temperature[5] + gas.terms[2] - gas.terms[11];
    gas.by_temperature[6] = gas.by_temperature[6] + gas.terms[6] - gas.terms[12];
    gas.by_temperature[7] = gas.by_temperature[7] - gas.terms[0] - gas.terms[2] + gas.terms[4] + gas.terms[5] + gas.terms[10] + gas.terms[11] - gas.terms[13] + gas.terms[14];
    gas.by_temperature[8] = gas.by_temperature[8] + gas.terms[3] + gas.terms[9] + gas.terms[14];
    gas.by_temperature[9] = gas.by_temperature[9] - gas.terms[0] - gas.terms[3] - 2.0 * gas.terms[6] - gas.terms[7] - gas.terms[8] - gas.terms[9] - gas.terms[11] + gas.terms[12] - gas.terms[13];
  }

  template <class T0, class T1>
  HEMIOLA_OUTLINED static void differentiate_1([[maybe_unused]] const T0& gas, [[maybe_unused]] const T1& J) {
    gas.by_temperature[10] = gas.by_temperature[10] - gas.terms[2] - 2.0 * gas.terms[4] - 2.0 * gas.terms[5] - gas.terms[7] - gas.terms[10] - gas.terms[12] + gas.terms[13];
    gas.by_temperature[11] = gas.by_temperature[11] - 2.0 * gas.terms[1] - gas.terms[3] + gas.terms[7] + 2.0 * gas.terms[8] + gas.terms[9] + gas.terms[10] + gas.terms[11] + gas.terms[12] + gas.terms[13] - gas.terms[14];
    gas.by_temperature[12] = gas.by_temperature[12] + gas.terms[0] - gas.terms[8] - gas.terms[10] - gas.terms[14];
    gas.terms[0] = - gas.backward[1];
    gas.terms[1] = gas.forward[9] * gas.concentration[9];
    J[13] = J[13] + gas.terms[0] - gas.terms[1];
    J[74] = J[74] + gas.terms[1];
    J[87] = J[87] - gas.terms[1];
    J[111] = J[111] - 2.0 * gas.terms[0] + gas.terms[1];
    gas.terms[0] = - gas.backward[2];
    gas.terms[1] = gas.forward[11] * gas.concentration[9];
    J[40] = J[40] + gas.terms[0] - gas.terms[1];
    J[64] = J[64] - gas.terms[0] + gas.terms[1];
    J[90] = J[90] - gas.terms[1];
    J[101] = J[101] - gas.terms[0];
    J[114] = J[114] + gas.terms[1];
    gas.terms[0] = - gas.backward[6];
    gas.terms[1] = gas.forward[12] * gas.concentration[10];
    J[52] = J[52] + gas.terms[0] - gas.terms[1];
    J[91] = J[91] - 2.0 * gas.terms[0] + gas.terms[1];
    J[102] = J[102] - gas.terms[1];
    J[115] = J[115] + gas.terms[1];
    gas.terms[0] = gas.forward[0] * gas.concentration[9];
    gas.terms[1] = gas.forward[2] * gas.concentration[10];
    gas.terms[2] = - gas.backward[4];
    gas.terms[3] = - gas.backward[5];
    gas.terms[4] = - gas.backward[10] * gas.concentration[11];
    gas.terms[5] = - gas.backward[11] * gas.concentration[11];
    gas.terms[6] = gas.forward[13] * gas.concentration[9];
    gas.terms[7] = - gas.backward[14] * gas.concentration[8];
    J[42] = J[42] + gas.terms[1] - gas.terms[5];
    J[66] = J[66] - gas.terms[0] - gas.terms[1] + gas.terms[2] + gas.terms[3] + gas.terms[4] + gas.terms[5] - gas.terms[6] + gas.terms[7];
    J[79] = J[79] + gas.terms[7];
    J[92] = J[92] - gas.terms[0] - gas.terms[5] - gas.terms[6];
    J[103] = J[103] - gas.terms[1] - 2.0 * gas.terms[2] - 2.0 * gas.terms[3] - gas.terms[4] + gas.terms[6];
    J[116] = J[116] + gas.terms[4] + gas.terms[5] + gas.terms[6] - gas.terms[7];
    J[127] = J[127] + gas.terms[0] - gas.terms[4] - gas.terms[7];
    gas.terms[0] = - gas.backward[3];
    gas.terms[1] = - gas.backward[9] * gas.concentration[11];
    gas.terms[2] = - gas.backward[14] * gas.concentration[7];
    J[15] = J[15] - gas.terms[1];
    J[67] = J[67] + gas.terms[2];
    J[80] = J[80] + gas.terms[0] + gas.terms[1] + gas.terms[2];
    J[93] = J[93] - gas.terms[0] - gas.terms[1];
    J[117] = J[117] - gas.terms[0] + gas.terms[1] - gas.terms[2];
    J[128] = J[128] - gas.terms[2];
    gas.terms[0] = gas.forward[0] * gas.concentration[7];
    gas.terms[1] = gas.forward[3] * gas.concentration[11];
    gas.terms[2] = gas.forward[6] * gas.concentration[9] + gas.forward[6] * gas.concentration[9];
    gas.terms[3] = gas.forward[7] * gas.concentration[10];
    gas.terms[4] = gas.forward[8] * gas.concentration[12];
    gas.terms[5] = gas.forward[9] * gas.concentration[2];
    gas.terms[6] = gas.forward[11] * gas.concentration[5];
    gas.terms[7] = - gas.backward[12] * gas.concentration[11];
    gas.terms[8] = gas.forward[13] * gas.concentration[7];
    J[16] = J[16] - gas.terms[5];
    J[44] = J[44] - gas.terms[6];
    J[55] = J[55] + gas.terms[2] - gas.terms[7];
    J[68] = J[68] - gas.terms[0] + gas.terms[6] - gas.terms[8];
    J[81] = J[81] + gas.terms[1] + gas.terms[5];
    J[94] = J[94] - gas.terms[0] - gas.terms[1] - 2.0 * gas.terms[2] - gas.terms[3] - gas.terms[4] - gas.terms[5] - gas.terms[6] + gas.terms[7] - gas.terms[8];
    J[105] = J[105] - gas.terms[3] - gas.terms[7] + gas.terms[8];
    J[118] = J[118] - gas.terms[1] + gas.terms[3] + 2.0 * gas.terms[4] + gas.terms[5] + gas.terms[6] + gas.terms[7] + gas.terms[8];
    J[129] = J[129] + gas.terms[0] - gas.terms[4];
    gas.terms[0] = gas.forward[2] * gas.concentration[7];
    gas.terms[1] = gas.forward[4] * gas.concentration[10] + gas.forward[4] * gas.concentration[10];
    gas.terms[2] = gas.forward[5] * gas.concentration[10] + gas.forward[5] * gas.concentration[10];
    gas.terms[3] = gas.forward[7] * gas.concentration[9];
    gas.terms[4] = gas.forward[10] * gas.concentration[12];
    gas.terms[5] = gas.forward[12] * gas.concentration[6];
    gas.terms[6] = - gas.backward[13] * gas.concentration[11];
    J[45] = J[45] + gas.terms[0];
    J[56] = J[56] - gas.terms[5];
    J[69] = J[69] - gas.terms[0] + gas.terms[1] + gas.terms[2] + gas.terms[4] - gas.terms[6];
    J[95] = J[95] - gas.terms[3] + gas.terms[5] - gas.terms[6];
    J[106] = J[106] - gas.terms[0] - 2.0 * gas.terms[1] - 2.0 * gas.terms[2] - gas.terms[3] - gas.terms[4] - gas.terms[5] + gas.terms[6];
    J[119] = J[119] + gas.terms[3] + gas.terms[4] + gas.terms[5] + gas.terms[6];
    J[130] = J[130] - gas.terms[4];
    gas.terms[0] = gas.forward[1] * gas.concentration[11] + gas.forward[1] * gas.concentration[11];
    gas.terms[1] = gas.forward[3] * gas.concentration[9];
    gas.terms[2] = - gas.backward[7];
    gas.terms[3] = - gas.backward[8] * gas.concentration[11] - gas.backward[8] * gas.concentration[11];
    gas.terms[4] = - gas.backward[9] * gas.concentration[8];
    gas.terms[5] = - gas.backward[10] * gas.concentration[7];
    gas.terms[6] = - gas.backward[11] * gas.concentration[7];
    gas.terms[7] = - gas.backward[12] * gas.concentration[9];
    gas.terms[8] = - gas.backward[13] * gas.concentration[10];
    gas.terms[9] = gas.forward[14] * gas.concentration[12];
    J[17] = J[17] + gas.terms[0] - gas.terms[4];
    J[46] = J[46] - gas.terms[6];
    J[57] = J[57] - gas.terms[7];
    J[70] = J[70] + gas.terms[5] + gas.terms[6] - gas.terms[8] + gas.terms[9];
    J[83] = J[83] + gas.terms[1] + gas.terms[4] + gas.terms[9];
    J[96] = J[96] - gas.terms[1] - gas.terms[2] - gas.terms[3] - gas.terms[4] - gas.terms[6] + gas.terms[7] - gas.terms[8];
    J[107] = J[107] - gas.terms[2] - gas.terms[5] - gas.terms[7] + gas.terms[8];
    J[120] = J[120] - 2.0 * gas.terms[0] - gas.terms[1] + gas.terms[2] + 2.0 * gas.terms[3] + gas.terms[4] + gas.terms[5] + gas.terms[6] + gas.terms[7] + gas.terms[8] - gas.terms[9];
  }

  template <class T0, class T1>
  HEMIOLA_OUTLINED static void differentiate_2([[maybe_unused]] const T0& gas, [[maybe_unused]] const T1& J) {
    J[131] = J[131] - gas.terms[3] - gas.terms[5] - gas.terms[9];
    gas.terms[0] = - gas.backward[0];
    gas.terms[1] = gas.forward[8] * gas.concentration[9];
    gas.terms[2] = gas.forward[10] * gas.concentration[10];
    gas.terms[3] = gas.forward[14] * gas.concentration[11];
    J[71] = J[71] - gas.terms[0] + gas.terms[2] + gas.terms[3];
    J[84] = J[84] + gas.terms[3];
    J[97] = J[97] - gas.terms[0] - gas.terms[1];
    J[108] = J[108] - gas.terms[2];
    J[121] = J[121] + 2.0 * gas.terms[1] + gas.terms[2] - gas.terms[3];
    J[132] = J[132] + gas.terms[0] - gas.terms[1] - gas.terms[2] - gas.terms[3];
  }

  template <class T0, class T1>
  KOKKOS_FUNCTION static void differentiate([[maybe_unused]] const T0& gas, [[maybe_unused]] const T1& J) {
    differentiate_0(gas, J);
    differentiate_1(gas, J);
    differentiate_2(gas, J);
  }

  template <class T0, class T1>
  HEMIOLA_OUTLINED static void factor_0([[maybe_unused]] const T0& a, [[maybe_unused]] const T1& pivots) {
    a[0] = 1.0 / (pivots[0] = a[0]);
    a[1] = a[0] * (a[1]);
    a[2] = a[0] * (a[2]);
    a[3] = a[0] * (a[3]);
    a[4] = a[0] * (a[4]);
    a[5] = a[0] * (a[5]);
    a[6] = 1.0 / (pivots[1] = a[6]);
    a[7] = a[6] * (a[7]);
    a[8] = a[6] * (a[8]);
    a[9] = a[6] * (a[9]);
    a[10] = a[6] * (a[10]);
    a[11] = a[6] * (a[11]);
    a[12] = a[6] * (a[12]);
    a[13] = 1.0 / (pivots[2] = a[13]);
    a[14] = a[13] * (a[14]);
    a[15] = a[13] * (a[15]);
    a[16] = a[13] * (a[16]);
    a[17] = a[13] * (a[17]);
    a[18] = a[13] * (a[18]);
    a[19] = a[13] * (a[19]);
    a[20] = 1.0 / (pivots[3] = a[20]);
    a[21] = a[20] * (a[21]);
    a[22] = a[20] * (a[22]);
    a[23] = a[20] * (a[23]);
    a[24] = a[20] * (a[24]);
    a[26] = a[26] - a[25] * a[7];
    a[27] = a[27] - a[25] * a[8];
    a[28] = a[28] - a[25] * a[9];
    a[30] = a[30] - a[25] * a[10] - a[26] * a[21];
    a[34] = a[34] - a[26] * a[22];
    a[36] = a[36] - a[25] * a[11] - a[26] * a[23];
    a[37] = a[37] - a[25] * a[12] - a[26] * a[24];
    a[25] *= a[6];
    a[26] *= a[20];
    a[42] = a[42] - a[38] * a[21];
    a[46] = a[46] - a[38] * a[22];
    a[48] = a[48] - a[38] * a[23];
    a[49] = a[49] - a[38] * a[24];
    a[38] *= a[20];
    a[62] = a[62] - a[61] * a[7];
    a[63] = a[63] - a[61] * a[8];
    a[64] = a[64] - a[61] * a[9];
    a[66] = a[66] - a[61] * a[10] - a[62] * a[21];
    a[70] = a[70] - a[62] * a[22];
    a[72] = a[72] - a[61] * a[11] - a[62] * a[23];
    a[73] = a[73] - a[61] * a[12] - a[62] * a[24];
    a[61] *= a[6];
    a[62] *= a[20];
    a[76] = a[76] - a[74] * a[14];
    a[79] = a[79] - a[75] * a[21];
    a[80] = a[80] - a[74] * a[15];
    a[81] = a[81] - a[74] * a[16];
    a[83] = a[83] - a[74] * a[17] - a[75] * a[22];
    a[85] = a[85] - a[74] * a[18] - a[75] * a[23];
    a[86] = a[86] - a[74] * a[19] - a[75] * a[24];
    a[74] *= a[13];
    a[75] *= a[20];
    a[89] = a[89] - a[87] * a[14];
    a[92] = a[92] - a[88] * a[21];
    a[93] = a[93] - a[87] * a[15];
    a[94] = a[94] - a[87] * a[16];
    a[96] = a[96] - a[87] * a[17] - a[88] * a[22];
    a[98] = a[98] - a[87] * a[18] - a[88] * a[23];
    a[99] = a[99] - a[87] * a[19] - a[88] * a[24];
    a[87] *= a[13];
    a[88] *= a[20];
    a[113] = a[113] - a[111] * a[14];
    a[116] = a[116] - a[112] * a[21];
    a[117] = a[117] - a[111] * a[15];
    a[118] = a[118] - a[111] * a[16];
    a[120] = a[120] - a[111] * a[17] - a[112] * a[22];
    a[122] = a[122] - a[111] * a[18] - a[112] * a[23];
    a[123] = a[123] - a[111] * a[19] - a[112] * a[24];
    a[111] *= a[13];
    a[112] *= a[20];
    a[138] = a[138] - a[135] * a[1] - a[136] * a[7];
    a[139] = a[139] - a[136] * a[8] - a[137] * a[14];
    a[140] = a[140] - a[136] * a[9];
    a[142] = a[142] - a[135] * a[2] - a[136] * a[10] - a[138] * a[21];
    a[143] = a[143] - a[137] * a[15];
    a[144] = a[144] - a[137] * a[16];
    a[146] = a[146] - a[135] * a[3] - a[137] * a[17] - a[138] * a[22];
    a[148] = a[148] - a[135] * a[4] - a[136] * a[11] - a[137] * a[18] - a[138] * a[23];
    a[149] = a[149] - a[135] * a[5] - a[136] * a[12] - a[137] * a[19] - a[138] * a[24];
    a[135] *= a[0];
    a[136] *= a[6];
    a[137] *= a[13];
    a[138] *= a[20];
    a[153] = a[153] - a[150] * a[1] - a[151] * a[7];
    a[154] = a[154] - a[151] * a[8] - a[152] * a[14];
    a[155] = a[155] - a[151] * a[9];
    a[157] = a[157] - a[150] * a[2] - a[151] * a[10] - a[153] * a[21];
    a[158] = a[158] - a[152] * a[15];
    a[159] = a[159] - a[152] * a[16];
    a[161] = a[161] - a[150] * a[3] - a[152] * a[17] - a[153] * a[22];
  }

  template <class T0, class T1>
  HEMIOLA_OUTLINED static void factor_1([[maybe_unused]] const T0& a, [[maybe_unused]] const T1& pivots) {
    a[163] = a[163] - a[150] * a[4] - a[151] * a[11] - a[152] * a[18] - a[153] * a[23];
    a[164] = a[164] - a[150] * a[5] - a[151] * a[12] - a[152] * a[19] - a[153] * a[24];
    a[150] *= a[0];
    a[151] *= a[6];
    a[152] *= a[13];
    a[153] *= a[20];
  }

  template <class T0, class T1>
  KOKKOS_FUNCTION static void factor([[maybe_unused]] const T0& a, [[maybe_unused]] const T1& pivots) {
    factor_0(a, pivots);
    factor_1(a, pivots);
  }

  template <class T0, class T1>
  HEMIOLA_OUTLINED static void forward_0([[maybe_unused]] const T0& a, [[maybe_unused]] const T1& x) {
    x[4] = x[4] - a[25] * x[1] - a[26] * x[3];
    x[5] = x[5] - a[38] * x[3];
    x[7] = x[7] - a[61] * x[1] - a[62] * x[3];
    x[8] = x[8] - a[74] * x[2] - a[75] * x[3];
    x[9] = x[9] - a[87] * x[2] - a[88] * x[3];
    x[11] = x[11] - a[111] * x[2] - a[112] * x[3];
    x[13] = x[13] - a[135] * x[0] - a[136] * x[1] - a[137] * x[2] - a[138] * x[3];
    x[14] = x[14] - a[150] * x[0] - a[151] * x[1] - a[152] * x[2] - a[153] * x[3];
  }

  template <class T0, class T1>
  KOKKOS_FUNCTION static void forward([[maybe_unused]] const T0& a, [[maybe_unused]] const T1& x) {
    forward_0(a, x);
  }

  template <class T0, class T1>
  HEMIOLA_OUTLINED static void backward_0([[maybe_unused]] const T0& a, [[maybe_unused]] const T1& x) {
    x[3] = x[3] - a[24] * x[14] - a[23] * x[13] - a[22] * x[11] - a[21] * x[7];
    x[2] = x[2] - a[19] * x[14] - a[18] * x[13] - a[17] * x[11] - a[16] * x[9] - a[15] * x[8] - a[14] * x[4];
    x[1] = x[1] - a[12] * x[14] - a[11] * x[13] - a[10] * x[7] - a[9] * x[5] - a[8] * x[4] - a[7] * x[3];
    x[0] = x[0] - a[5] * x[14] - a[4] * x[13] - a[3] * x[11] - a[2] * x[7] - a[1] * x[3];
  }

  template <class T0, class T1>
  KOKKOS_FUNCTION static void backward([[maybe_unused]] const T0& a, [[maybe_unused]] const T1& x) {
    backward_0(a, x);
  }
};

using RateLaws = hemiola::GeneratedChemistry<RateLawsKernels>;
