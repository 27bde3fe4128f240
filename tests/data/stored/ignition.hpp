// Written by `hemiola generate` for hydrogen-burke.yaml, with its 9 species and 23 reactions.
// Use Ignition in place of hemiola::Chemistry. It still takes all coefficients from its hemiola::Gas.

// clang-format off
#pragma once

#include <hemiola/generated_chemistry.hpp>

struct IgnitionKernels {
  static constexpr int format = 1;
  static constexpr std::uint64_t fingerprint = 0x9b0f2562ba63449U;

  template <class T0>
  HEMIOLA_OUTLINED static void react_0([[maybe_unused]] const T0& gas) {
    gas.terms[0] = gas.rate[0].A * gas.constant[29] * (gas.concentration[8] - gas.weight[8] * gas.activity[6] * gas.activity[6]);  // H2O2 <=> OH + OH
    gas.terms[1] = gas.rate[1].A * gas.constant[30] * (gas.concentration[1] - gas.weight[1] * gas.activity[4] * gas.activity[4]);  // H2 <=> H + H
    gas.terms[2] = gas.rate[2].A * gas.constant[33] * (gas.concentration[3] - gas.weight[3] * gas.activity[4] * gas.activity[6]);  // H2O <=> H + OH
    gas.terms[3] = gas.rate[3].A * gas.constant[28] * (gas.concentration[2] * gas.concentration[4] - gas.weight[2] * gas.weight[4] * gas.activity[7]);  // O2 + H <=> HO2
    gas.terms[4] = gas.rate[4].A * gas.constant[31] * (gas.concentration[5] * gas.concentration[5] - gas.weight[5] * gas.weight[5] * gas.activity[2]);  // O + O <=> O2
    gas.terms[5] = gas.rate[5].A * gas.constant[32] * (gas.concentration[4] * gas.concentration[5] - gas.weight[4] * gas.weight[5] * gas.activity[6]);  // H + O <=> OH
    gas.terms[6] = gas.rate[6].A * gas.constant[7] * (gas.concentration[2] * gas.concentration[4] - gas.weight[2] * gas.weight[4] * gas.activity[5] * gas.activity[6]);  // O2 + H <=> O + OH
    gas.terms[7] = gas.rate[7].A * gas.constant[8] * (gas.concentration[1] * gas.concentration[5] - gas.weight[1] * gas.weight[5] * gas.activity[4] * gas.activity[6]);  // H2 + O <=> H + OH
    gas.terms[8] = gas.rate[8].A * gas.constant[9] * (gas.concentration[1] * gas.concentration[5] - gas.weight[1] * gas.weight[5] * gas.activity[4] * gas.activity[6]);  // H2 + O <=> H + OH
    gas.terms[9] = gas.rate[9].A * gas.constant[10] * (gas.concentration[1] * gas.concentration[6] - gas.weight[1] * gas.weight[6] * gas.activity[3] * gas.activity[4]);  // H2 + OH <=> H2O + H
    gas.terms[10] = gas.rate[10].A * gas.constant[11] * (gas.concentration[6] * gas.concentration[6] - gas.weight[6] * gas.weight[6] * gas.activity[3] * gas.activity[5]);  // OH + OH <=> H2O + O
    gas.terms[11] = gas.rate[11].A * gas.constant[17] * (gas.concentration[4] * gas.concentration[7] - gas.weight[4] * gas.weight[7] * gas.activity[1] * gas.activity[2]);  // H + HO2 <=> H2 + O2
    gas.terms[12] = gas.rate[12].A * gas.constant[18] * (gas.concentration[4] * gas.concentration[7] - gas.weight[4] * gas.weight[7] * gas.activity[6] * gas.activity[6]);  // H + HO2 <=> OH + OH
    gas.terms[13] = gas.rate[13].A * gas.constant[19] * (gas.concentration[5] * gas.concentration[7] - gas.weight[5] * gas.weight[7] * gas.activity[2] * gas.activity[6]);  // O + HO2 <=> O2 + OH
    gas.terms[14] = gas.rate[14].A * gas.constant[20] * (gas.concentration[6] * gas.concentration[7] - gas.weight[6] * gas.weight[7] * gas.activity[2] * gas.activity[3]);  // OH + HO2 <=> O2 + H2O
    gas.terms[15] = gas.rate[15].A * gas.constant[21] * (gas.concentration[7] * gas.concentration[7] - gas.weight[7] * gas.weight[7] * gas.activity[2] * gas.activity[8]);  // HO2 + HO2 <=> O2 + H2O2
    gas.terms[16] = gas.rate[16].A * gas.constant[22] * (gas.concentration[7] * gas.concentration[7] - gas.weight[7] * gas.weight[7] * gas.activity[2] * gas.activity[8]);  // HO2 + HO2 <=> O2 + H2O2
    gas.terms[17] = gas.rate[17].A * gas.constant[23] * (gas.concentration[4] * gas.concentration[8] - gas.weight[4] * gas.weight[8] * gas.activity[3] * gas.activity[6]);  // H + H2O2 <=> H2O + OH
    gas.terms[18] = gas.rate[18].A * gas.constant[24] * (gas.concentration[4] * gas.concentration[8] - gas.weight[4] * gas.weight[8] * gas.activity[1] * gas.activity[7]);  // H + H2O2 <=> H2 + HO2
    gas.terms[19] = gas.rate[19].A * gas.constant[25] * (gas.concentration[5] * gas.concentration[8] - gas.weight[5] * gas.weight[8] * gas.activity[6] * gas.activity[7]);  // O + H2O2 <=> OH + HO2
    gas.terms[20] = gas.rate[20].A * gas.constant[26] * (gas.concentration[6] * gas.concentration[8] - gas.weight[6] * gas.weight[8] * gas.activity[3] * gas.activity[7]);  // OH + H2O2 <=> H2O + HO2
    gas.terms[21] = gas.rate[21].A * gas.constant[27] * (gas.concentration[6] * gas.concentration[8] - gas.weight[6] * gas.weight[8] * gas.activity[3] * gas.activity[7]);  // OH + H2O2 <=> H2O + HO2
    gas.terms[22] = gas.rate[22].A * gas.constant[16] * (gas.concentration[3] * gas.concentration[3] - gas.weight[3] * gas.weight[3] * gas.activity[3] * gas.activity[4] * gas.activity[6]);  // H2O + H2O <=> H2O + H + OH
    gas.production[1] = gas.production[1] - gas.terms[1] - gas.terms[7] - gas.terms[8] - gas.terms[9] + gas.terms[11] + gas.terms[18];
    gas.production[2] = gas.production[2] - gas.terms[3] + gas.terms[4] - gas.terms[6] + gas.terms[11] + gas.terms[13] + gas.terms[14] + gas.terms[15] + gas.terms[16];
    gas.production[3] = gas.production[3] - gas.terms[2] + gas.terms[9] + gas.terms[10] + gas.terms[14] + gas.terms[17] + gas.terms[20] + gas.terms[21] - gas.terms[22];
    gas.production[4] = gas.production[4] + 2.0 * gas.terms[1] + gas.terms[2] - gas.terms[3] - gas.terms[5] - gas.terms[6] + gas.terms[7] + gas.terms[8] + gas.terms[9] - gas.terms[11] - gas.terms[12] - gas.terms[17] - gas.terms[18] + gas.terms[22];
    gas.production[5] = gas.production[5] - 2.0 * gas.terms[4] - gas.terms[5] + gas.terms[6] - gas.terms[7] - gas.terms[8] + gas.terms[10] - gas.terms[13] - gas.terms[19];
    gas.production[6] = gas.production[6] + 2.0 * gas.terms[0] + gas.terms[2] + gas.terms[5] + gas.terms[6] + gas.terms[7] + gas.terms[8] - gas.terms[9] - 2.0 * gas.terms[10] + 2.0 * gas.terms[12] + gas.terms[13] - gas.terms[14] + gas.terms[17] + gas.terms[19] - gas.terms[20] - gas.terms[21] + gas.terms[22];
    gas.production[7] = gas.production[7] + gas.terms[3] - gas.terms[11] - gas.terms[12] - gas.terms[13] - gas.terms[14] - 2.0 * gas.terms[15] - 2.0 * gas.terms[16] + gas.terms[18] + gas.terms[19] + gas.terms[20] + gas.terms[21];
    gas.production[8] = gas.production[8] - gas.terms[0] + gas.terms[15] + gas.terms[16] - gas.terms[17] - gas.terms[18] - gas.terms[19] - gas.terms[20] - gas.terms[21];
  }

  template <class T0>
  KOKKOS_FUNCTION static void react([[maybe_unused]] const T0& gas) {
    react_0(gas);
  }

  template <class T0, class T1>
  HEMIOLA_OUTLINED static void differentiate_0([[maybe_unused]] const T0& gas, [[maybe_unused]] const T1& J) {
    gas.forward[0] = gas.rate[0].A * gas.constant[29];
    gas.backward[0] = gas.forward[0] * (gas.weight[8] * gas.inverse_weight[6] * gas.inverse_weight[6]);
    gas.terms[0] = gas.log_slope[29] * gas.terms[0] + gas.backward[0] * gas.concentration[6] * gas.concentration[6] * (gas.log_weight_slope[6] + gas.log_weight_slope[6] - gas.log_weight_slope[8]);
    gas.drive[29] = gas.concentration[8] - gas.weight[8] * gas.activity[6] * gas.activity[6];
    gas.forward[1] = gas.rate[1].A * gas.constant[30];
    gas.backward[1] = gas.forward[1] * (gas.weight[1] * gas.inverse_weight[4] * gas.inverse_weight[4]);
    gas.terms[1] = gas.log_slope[30] * gas.terms[1] + gas.backward[1] * gas.concentration[4] * gas.concentration[4] * (gas.log_weight_slope[4] + gas.log_weight_slope[4] - gas.log_weight_slope[1]);
    gas.drive[30] = gas.concentration[1] - gas.weight[1] * gas.activity[4] * gas.activity[4];
    gas.forward[2] = gas.rate[2].A * gas.constant[33];
    gas.backward[2] = gas.forward[2] * (gas.weight[3] * gas.inverse_weight[4] * gas.inverse_weight[6]);
    gas.terms[2] = gas.log_slope[33] * gas.terms[2] + gas.backward[2] * gas.concentration[4] * gas.concentration[6] * (gas.log_weight_slope[4] + gas.log_weight_slope[6] - gas.log_weight_slope[3]);
    gas.drive[33] = gas.concentration[3] - gas.weight[3] * gas.activity[4] * gas.activity[6];
    gas.forward[3] = gas.rate[3].A * gas.constant[28];
    gas.backward[3] = gas.forward[3] * (gas.weight[2] * gas.weight[4] * gas.inverse_weight[7]);
    gas.terms[3] = gas.log_slope[28] * gas.terms[3] + gas.backward[3] * gas.concentration[7] * (gas.log_weight_slope[7] - gas.log_weight_slope[2] - gas.log_weight_slope[4]);
    gas.drive[28] = gas.concentration[2] * gas.concentration[4] - gas.weight[2] * gas.weight[4] * gas.activity[7];
    gas.forward[4] = gas.rate[4].A * gas.constant[31];
    gas.backward[4] = gas.forward[4] * (gas.weight[5] * gas.weight[5] * gas.inverse_weight[2]);
    gas.terms[4] = gas.log_slope[31] * gas.terms[4] + gas.backward[4] * gas.concentration[2] * (gas.log_weight_slope[2] - gas.log_weight_slope[5] - gas.log_weight_slope[5]);
    gas.drive[31] = gas.concentration[5] * gas.concentration[5] - gas.weight[5] * gas.weight[5] * gas.activity[2];
    gas.forward[5] = gas.rate[5].A * gas.constant[32];
    gas.backward[5] = gas.forward[5] * (gas.weight[4] * gas.weight[5] * gas.inverse_weight[6]);
    gas.terms[5] = gas.log_slope[32] * gas.terms[5] + gas.backward[5] * gas.concentration[6] * (gas.log_weight_slope[6] - gas.log_weight_slope[4] - gas.log_weight_slope[5]);
    gas.drive[32] = gas.concentration[4] * gas.concentration[5] - gas.weight[4] * gas.weight[5] * gas.activity[6];
    gas.forward[6] = gas.rate[6].A * gas.constant[7];
    gas.backward[6] = gas.forward[6] * (gas.weight[2] * gas.weight[4] * gas.inverse_weight[5] * gas.inverse_weight[6]);
    gas.terms[6] = gas.log_slope[7] * gas.terms[6] + gas.backward[6] * gas.concentration[5] * gas.concentration[6] * (gas.log_weight_slope[5] + gas.log_weight_slope[6] - gas.log_weight_slope[2] - gas.log_weight_slope[4]);
    gas.forward[7] = gas.rate[7].A * gas.constant[8];
    gas.backward[7] = gas.forward[7] * (gas.weight[1] * gas.weight[5] * gas.inverse_weight[4] * gas.inverse_weight[6]);
    gas.terms[7] = gas.log_slope[8] * gas.terms[7] + gas.backward[7] * gas.concentration[4] * gas.concentration[6] * (gas.log_weight_slope[4] + gas.log_weight_slope[6] - gas.log_weight_slope[1] - gas.log_weight_slope[5]);
    gas.forward[8] = gas.rate[8].A * gas.constant[9];
    gas.backward[8] = gas.forward[8] * (gas.weight[1] * gas.weight[5] * gas.inverse_weight[4] * gas.inverse_weight[6]);
    gas.terms[8] = gas.log_slope[9] * gas.terms[8] + gas.backward[8] * gas.concentration[4] * gas.concentration[6] * (gas.log_weight_slope[4] + gas.log_weight_slope[6] - gas.log_weight_slope[1] - gas.log_weight_slope[5]);
    gas.forward[9] = gas.rate[9].A * gas.constant[10];
    gas.backward[9] = gas.forward[9] * (gas.weight[1] * gas.weight[6] * gas.inverse_weight[3] * gas.inverse_weight[4]);
    gas.terms[9] = gas.log_slope[10] * gas.terms[9] + gas.backward[9] * gas.concentration[3] * gas.concentration[4] * (gas.log_weight_slope[3] + gas.log_weight_slope[4] - gas.log_weight_slope[1] - gas.log_weight_slope[6]);
    gas.forward[10] = gas.rate[10].A * gas.constant[11];
    gas.backward[10] = gas.forward[10] * (gas.weight[6] * gas.weight[6] * gas.inverse_weight[3] * gas.inverse_weight[5]);
    gas.terms[10] = gas.log_slope[11] * gas.terms[10] + gas.backward[10] * gas.concentration[3] * gas.concentration[5] * (gas.log_weight_slope[3] + gas.log_weight_slope[5] - gas.log_weight_slope[6] - gas.log_weight_slope[6]);
    gas.forward[11] = gas.rate[11].A * gas.constant[17];
    gas.backward[11] = gas.forward[11] * (gas.weight[4] * gas.weight[7] * gas.inverse_weight[1] * gas.inverse_weight[2]);
    gas.terms[11] = gas.log_slope[17] * gas.terms[11] + gas.backward[11] * gas.concentration[1] * gas.concentration[2] * (gas.log_weight_slope[1] + gas.log_weight_slope[2] - gas.log_weight_slope[4] - gas.log_weight_slope[7]);
    gas.forward[12] = gas.rate[12].A * gas.constant[18];
    gas.backward[12] = gas.forward[12] * (gas.weight[4] * gas.weight[7] * gas.inverse_weight[6] * gas.inverse_weight[6]);
    gas.terms[12] = gas.log_slope[18] * gas.terms[12] + gas.backward[12] * gas.concentration[6] * gas.concentration[6] * (gas.log_weight_slope[6] + gas.log_weight_slope[6] - gas.log_weight_slope[4] - gas.log_weight_slope[7]);
    gas.forward[13] = gas.rate[13].A * gas.constant[19];
    gas.backward[13] = gas.forward[13] * (gas.weight[5] * gas.weight[7] * gas.inverse_weight[2] * gas.inverse_weight[6]);
    gas.terms[13] = gas.log_slope[19] * gas.terms[13] + gas.backward[13] * gas.concentration[2] * gas.concentration[6] * (gas.log_weight_slope[2] + gas.log_weight_slope[6] - gas.log_weight_slope[5] - gas.log_weight_slope[7]);
    gas.forward[14] = gas.rate[14].A * gas.constant[20];
    gas.backward[14] = gas.forward[14] * (gas.weight[6] * gas.weight[7] * gas.inverse_weight[2] * gas.inverse_weight[3]);
    gas.terms[14] = gas.log_slope[20] * gas.terms[14] + gas.backward[14] * gas.concentration[2] * gas.concentration[3] * (gas.log_weight_slope[2] + gas.log_weight_slope[3] - gas.log_weight_slope[6] - gas.log_weight_slope[7]);
    gas.forward[15] = gas.rate[15].A * gas.constant[21];
    gas.backward[15] = gas.forward[15] * (gas.weight[7] * gas.weight[7] * gas.inverse_weight[2] * gas.inverse_weight[8]);
    gas.terms[15] = gas.log_slope[21] * gas.terms[15] + gas.backward[15] * gas.concentration[2] * gas.concentration[8] * (gas.log_weight_slope[2] + gas.log_weight_slope[8] - gas.log_weight_slope[7] - gas.log_weight_slope[7]);
    gas.forward[16] = gas.rate[16].A * gas.constant[22];
    gas.backward[16] = gas.forward[16] * (gas.weight[7] * gas.weight[7] * gas.inverse_weight[2] * gas.inverse_weight[8]);
    gas.terms[16] = gas.log_slope[22] * gas.terms[16] + gas.backward[16] * gas.concentration[2] * gas.concentration[8] * (gas.log_weight_slope[2] + gas.log_weight_slope[8] - gas.log_weight_slope[7] - gas.log_weight_slope[7]);
    gas.forward[17] = gas.rate[17].A * gas.constant[23];
    gas.backward[17] = gas.forward[17] * (gas.weight[4] * gas.weight[8] * gas.inverse_weight[3] * gas.inverse_weight[6]);
    gas.terms[17] = gas.log_slope[23] * gas.terms[17] + gas.backward[17] * gas.concentration[3] * gas.concentration[6] * (gas.log_weight_slope[3] + gas.log_weight_slope[6] - gas.log_weight_slope[4] - gas.log_weight_slope[8]);
    gas.forward[18] = gas.rate[18].A * gas.constant[24];
    gas.backward[18] = gas.forward[18] * (gas.weight[4] * gas.weight[8] * gas.inverse_weight[1] * gas.inverse_weight[7]);
    gas.terms[18] = gas.log_slope[24] * gas.terms[18] + gas.backward[18] * gas.concentration[1] * gas.concentration[7] * (gas.log_weight_slope[1] + gas.log_weight_slope[7] - gas.log_weight_slope[4] - gas.log_weight_slope[8]);
    gas.forward[19] = gas.rate[19].A * gas.constant[25];
    gas.backward[19] = gas.forward[19] * (gas.weight[5] * gas.weight[8] * gas.inverse_weight[6] * gas.inverse_weight[7]);
    gas.terms[19] = gas.log_slope[25] * gas.terms[19] + gas.backward[19] * gas.concentration[6] * gas.concentration[7] * (gas.log_weight_slope[6] + gas.log_weight_slope[7] - gas.log_weight_slope[5] - gas.log_weight_slope[8]);
  }

  template <class T0, class T1>
  HEMIOLA_OUTLINED static void differentiate_1([[maybe_unused]] const T0& gas, [[maybe_unused]] const T1& J) {
    gas.forward[20] = gas.rate[20].A * gas.constant[26];
    gas.backward[20] = gas.forward[20] * (gas.weight[6] * gas.weight[8] * gas.inverse_weight[3] * gas.inverse_weight[7]);
    gas.terms[20] = gas.log_slope[26] * gas.terms[20] + gas.backward[20] * gas.concentration[3] * gas.concentration[7] * (gas.log_weight_slope[3] + gas.log_weight_slope[7] - gas.log_weight_slope[6] - gas.log_weight_slope[8]);
    gas.forward[21] = gas.rate[21].A * gas.constant[27];
    gas.backward[21] = gas.forward[21] * (gas.weight[6] * gas.weight[8] * gas.inverse_weight[3] * gas.inverse_weight[7]);
    gas.terms[21] = gas.log_slope[27] * gas.terms[21] + gas.backward[21] * gas.concentration[3] * gas.concentration[7] * (gas.log_weight_slope[3] + gas.log_weight_slope[7] - gas.log_weight_slope[6] - gas.log_weight_slope[8]);
    gas.forward[22] = gas.rate[22].A * gas.constant[16];
    gas.backward[22] = gas.forward[22] * (gas.weight[3] * gas.weight[3] * gas.inverse_weight[3] * gas.inverse_weight[4] * gas.inverse_weight[6]);
    gas.terms[22] = gas.log_slope[16] * gas.terms[22] + gas.backward[22] * gas.concentration[3] * gas.concentration[4] * gas.concentration[6] * (gas.log_weight_slope[3] + gas.log_weight_slope[4] + gas.log_weight_slope[6] - gas.log_weight_slope[3] - gas.log_weight_slope[3]);
    gas.by_temperature[1] = gas.by_temperature[1] - gas.terms[1] - gas.terms[7] - gas.terms[8] - gas.terms[9] + gas.terms[11] + gas.terms[18];
    gas.by_temperature[2] = gas.by_temperature[2] - gas.terms[3] + gas.terms[4] - gas.terms[6] + gas.terms[11] + gas.terms[13] + gas.terms[14] + gas.terms[15] + gas.terms[16];
    gas.by_temperature[3] = gas.by_temperature[3] - gas.terms[2] + gas.terms[9] + gas.terms[10] + gas.terms[14] + gas.terms[17] + gas.terms[20] + gas.terms[21] - gas.terms[22];
    gas.by_temperature[4] = gas.by_temperature[4] + 2.0 * gas.terms[1] + gas.terms[2] - gas.terms[3] - gas.terms[5] - gas.terms[6] + gas.terms[7] + gas.terms[8] + gas.terms[9] - gas.terms[11] - gas.terms[12] - gas.terms[17] - gas.terms[18] + gas.terms[22];
    gas.by_temperature[5] = gas.by_temperature[5] - 2.0 * gas.terms[4] - gas.terms[5] + gas.terms[6] - gas.terms[7] - gas.terms[8] + gas.terms[10] - gas.terms[13] - gas.terms[19];
    gas.by_temperature[6] = gas.by_temperature[6] + 2.0 * gas.terms[0] + gas.terms[2] + gas.terms[5] + gas.terms[6] + gas.terms[7] + gas.terms[8] - gas.terms[9] - 2.0 * gas.terms[10] + 2.0 * gas.terms[12] + gas.terms[13] - gas.terms[14] + gas.terms[17] + gas.terms[19] - gas.terms[20] - gas.terms[21] + gas.terms[22];
    gas.by_temperature[7] = gas.by_temperature[7] + gas.terms[3] - gas.terms[11] - gas.terms[12] - gas.terms[13] - gas.terms[14] - 2.0 * gas.terms[15] - 2.0 * gas.terms[16] + gas.terms[18] + gas.terms[19] + gas.terms[20] + gas.terms[21];
    gas.by_temperature[8] = gas.by_temperature[8] - gas.terms[0] + gas.terms[15] + gas.terms[16] - gas.terms[17] - gas.terms[18] - gas.terms[19] - gas.terms[20] - gas.terms[21];
    gas.terms[0] = gas.forward[1];
    gas.terms[1] = gas.forward[7] * gas.concentration[5];
    gas.terms[2] = gas.forward[8] * gas.concentration[5];
    gas.terms[3] = gas.forward[9] * gas.concentration[6];
    gas.terms[4] = - gas.backward[11] * gas.concentration[2];
    gas.terms[5] = - gas.backward[18] * gas.concentration[7];
    J[3] = J[3] - gas.terms[0] - gas.terms[1] - gas.terms[2] - gas.terms[3] + gas.terms[4] + gas.terms[5];
    J[13] = J[13] + gas.terms[4];
    J[24] = J[24] + gas.terms[3];
    J[35] = J[35] + 2.0 * gas.terms[0] + gas.terms[1] + gas.terms[2] + gas.terms[3] - gas.terms[4] - gas.terms[5];
    J[45] = J[45] - gas.terms[1] - gas.terms[2];
    J[56] = J[56] + gas.terms[1] + gas.terms[2] - gas.terms[3];
    J[66] = J[66] - gas.terms[4] + gas.terms[5];
    J[77] = J[77] - gas.terms[5];
    gas.terms[0] = gas.forward[3] * gas.concentration[4];
    gas.terms[1] = - gas.backward[4];
    gas.terms[2] = gas.forward[6] * gas.concentration[4];
    gas.terms[3] = - gas.backward[11] * gas.concentration[1];
    gas.terms[4] = - gas.backward[13] * gas.concentration[6];
    gas.terms[5] = - gas.backward[14] * gas.concentration[3];
    gas.terms[6] = - gas.backward[15] * gas.concentration[8];
    gas.terms[7] = - gas.backward[16] * gas.concentration[8];
    J[4] = J[4] + gas.terms[3];
    J[14] = J[14] - gas.terms[0] + gas.terms[1] - gas.terms[2] + gas.terms[3] + gas.terms[4] + gas.terms[5] + gas.terms[6] + gas.terms[7];
    J[25] = J[25] + gas.terms[5];
    J[36] = J[36] - gas.terms[0] - gas.terms[2] - gas.terms[3];
    J[46] = J[46] - 2.0 * gas.terms[1] + gas.terms[2] - gas.terms[4];
    J[57] = J[57] + gas.terms[2] + gas.terms[4] - gas.terms[5];
    J[67] = J[67] + gas.terms[0] - gas.terms[3] - gas.terms[4] - gas.terms[5] - 2.0 * gas.terms[6] - 2.0 * gas.terms[7];
    J[78] = J[78] + gas.terms[6] + gas.terms[7];
    gas.terms[0] = gas.forward[2];
    gas.terms[1] = - gas.backward[9] * gas.concentration[4];
    gas.terms[2] = - gas.backward[10] * gas.concentration[5];
    gas.terms[3] = - gas.backward[14] * gas.concentration[2];
    gas.terms[4] = - gas.backward[17] * gas.concentration[6];
    gas.terms[5] = - gas.backward[20] * gas.concentration[7];
    gas.terms[6] = - gas.backward[21] * gas.concentration[7];
    gas.terms[7] = gas.forward[22] * gas.concentration[3] + gas.forward[22] * gas.concentration[3] - gas.backward[22] * gas.concentration[4] * gas.concentration[6];
    J[5] = J[5] - gas.terms[1];
    J[15] = J[15] + gas.terms[3];
    J[26] = J[26] - gas.terms[0] + gas.terms[1] + gas.terms[2] + gas.terms[3] + gas.terms[4] + gas.terms[5] + gas.terms[6] - gas.terms[7];
    J[37] = J[37] + gas.terms[0] + gas.terms[1] - gas.terms[4] + gas.terms[7];
    J[47] = J[47] + gas.terms[2];
    J[58] = J[58] + gas.terms[0] - gas.terms[1] - 2.0 * gas.terms[2] - gas.terms[3] + gas.terms[4] - gas.terms[5] - gas.terms[6] + gas.terms[7];
    J[68] = J[68] - gas.terms[3] + gas.terms[5] + gas.terms[6];
    J[79] = J[79] - gas.terms[4] - gas.terms[5] - gas.terms[6];
    gas.terms[0] = - gas.backward[1] * gas.concentration[4] - gas.backward[1] * gas.concentration[4];
    gas.terms[1] = - gas.backward[2] * gas.concentration[6];
    gas.terms[2] = gas.forward[3] * gas.concentration[2];
    gas.terms[3] = gas.forward[5] * gas.concentration[5];
    gas.terms[4] = gas.forward[6] * gas.concentration[2];
    gas.terms[5] = - gas.backward[7] * gas.concentration[6];
    gas.terms[6] = - gas.backward[8] * gas.concentration[6];
    gas.terms[7] = - gas.backward[9] * gas.concentration[3];
    gas.terms[8] = gas.forward[11] * gas.concentration[7];
    gas.terms[9] = gas.forward[12] * gas.concentration[7];
    gas.terms[10] = gas.forward[17] * gas.concentration[8];
    gas.terms[11] = gas.forward[18] * gas.concentration[8];
    gas.terms[12] = - gas.backward[22] * gas.concentration[3] * gas.concentration[6];
    J[6] = J[6] - gas.terms[0] - gas.terms[5] - gas.terms[6] - gas.terms[7] + gas.terms[8] + gas.terms[11];
  }

  template <class T0, class T1>
  HEMIOLA_OUTLINED static void differentiate_2([[maybe_unused]] const T0& gas, [[maybe_unused]] const T1& J) {
    J[16] = J[16] - gas.terms[2] - gas.terms[4] + gas.terms[8];
    J[27] = J[27] - gas.terms[1] + gas.terms[7] + gas.terms[10] - gas.terms[12];
    J[38] = J[38] + 2.0 * gas.terms[0] + gas.terms[1] - gas.terms[2] - gas.terms[3] - gas.terms[4] + gas.terms[5] + gas.terms[6] + gas.terms[7] - gas.terms[8] - gas.terms[9] - gas.terms[10] - gas.terms[11] + gas.terms[12];
    J[48] = J[48] - gas.terms[3] + gas.terms[4] - gas.terms[5] - gas.terms[6];
    J[59] = J[59] + gas.terms[1] + gas.terms[3] + gas.terms[4] + gas.terms[5] + gas.terms[6] - gas.terms[7] + 2.0 * gas.terms[9] + gas.terms[10] + gas.terms[12];
    J[69] = J[69] + gas.terms[2] - gas.terms[8] - gas.terms[9] + gas.terms[11];
    J[80] = J[80] - gas.terms[10] - gas.terms[11];
    gas.terms[0] = gas.forward[4] * gas.concentration[5] + gas.forward[4] * gas.concentration[5];
    gas.terms[1] = gas.forward[5] * gas.concentration[4];
    gas.terms[2] = - gas.backward[6] * gas.concentration[6];
    gas.terms[3] = gas.forward[7] * gas.concentration[1];
    gas.terms[4] = gas.forward[8] * gas.concentration[1];
    gas.terms[5] = - gas.backward[10] * gas.concentration[3];
    gas.terms[6] = gas.forward[13] * gas.concentration[7];
    gas.terms[7] = gas.forward[19] * gas.concentration[8];
    J[7] = J[7] - gas.terms[3] - gas.terms[4];
    J[17] = J[17] + gas.terms[0] - gas.terms[2] + gas.terms[6];
    J[28] = J[28] + gas.terms[5];
    J[39] = J[39] - gas.terms[1] - gas.terms[2] + gas.terms[3] + gas.terms[4];
    J[49] = J[49] - 2.0 * gas.terms[0] - gas.terms[1] + gas.terms[2] - gas.terms[3] - gas.terms[4] + gas.terms[5] - gas.terms[6] - gas.terms[7];
    J[60] = J[60] + gas.terms[1] + gas.terms[2] + gas.terms[3] + gas.terms[4] - 2.0 * gas.terms[5] + gas.terms[6] + gas.terms[7];
    J[70] = J[70] - gas.terms[6] + gas.terms[7];
    J[81] = J[81] - gas.terms[7];
    gas.terms[0] = - gas.backward[0] * gas.concentration[6] - gas.backward[0] * gas.concentration[6];
    gas.terms[1] = - gas.backward[2] * gas.concentration[4];
    gas.terms[2] = - gas.backward[5];
    gas.terms[3] = - gas.backward[6] * gas.concentration[5];
    gas.terms[4] = - gas.backward[7] * gas.concentration[4];
    gas.terms[5] = - gas.backward[8] * gas.concentration[4];
    gas.terms[6] = gas.forward[9] * gas.concentration[1];
    gas.terms[7] = gas.forward[10] * gas.concentration[6] + gas.forward[10] * gas.concentration[6];
    gas.terms[8] = - gas.backward[12] * gas.concentration[6] - gas.backward[12] * gas.concentration[6];
    gas.terms[9] = - gas.backward[13] * gas.concentration[2];
    gas.terms[10] = gas.forward[14] * gas.concentration[7];
    gas.terms[11] = - gas.backward[17] * gas.concentration[3];
    gas.terms[12] = - gas.backward[19] * gas.concentration[7];
    gas.terms[13] = gas.forward[20] * gas.concentration[8];
    gas.terms[14] = gas.forward[21] * gas.concentration[8];
    gas.terms[15] = - gas.backward[22] * gas.concentration[3] * gas.concentration[4];
    J[8] = J[8] - gas.terms[4] - gas.terms[5] - gas.terms[6];
    J[18] = J[18] - gas.terms[3] + gas.terms[9] + gas.terms[10];
    J[29] = J[29] - gas.terms[1] + gas.terms[6] + gas.terms[7] + gas.terms[10] + gas.terms[11] + gas.terms[13] + gas.terms[14] - gas.terms[15];
    J[40] = J[40] + gas.terms[1] - gas.terms[2] - gas.terms[3] + gas.terms[4] + gas.terms[5] + gas.terms[6] - gas.terms[8] - gas.terms[11] + gas.terms[15];
    J[50] = J[50] - gas.terms[2] + gas.terms[3] - gas.terms[4] - gas.terms[5] + gas.terms[7] - gas.terms[9] - gas.terms[12];
    J[61] = J[61] + 2.0 * gas.terms[0] + gas.terms[1] + gas.terms[2] + gas.terms[3] + gas.terms[4] + gas.terms[5] - gas.terms[6] - 2.0 * gas.terms[7] + 2.0 * gas.terms[8] + gas.terms[9] - gas.terms[10] + gas.terms[11] + gas.terms[12] - gas.terms[13] - gas.terms[14] + gas.terms[15];
    J[71] = J[71] - gas.terms[8] - gas.terms[9] - gas.terms[10] + gas.terms[12] + gas.terms[13] + gas.terms[14];
    J[82] = J[82] - gas.terms[0] - gas.terms[11] - gas.terms[12] - gas.terms[13] - gas.terms[14];
    gas.terms[0] = - gas.backward[3];
    gas.terms[1] = gas.forward[11] * gas.concentration[4];
    gas.terms[2] = gas.forward[12] * gas.concentration[4];
    gas.terms[3] = gas.forward[13] * gas.concentration[5];
    gas.terms[4] = gas.forward[14] * gas.concentration[6];
    gas.terms[5] = gas.forward[15] * gas.concentration[7] + gas.forward[15] * gas.concentration[7];
    gas.terms[6] = gas.forward[16] * gas.concentration[7] + gas.forward[16] * gas.concentration[7];
    gas.terms[7] = - gas.backward[18] * gas.concentration[1];
    gas.terms[8] = - gas.backward[19] * gas.concentration[6];
    gas.terms[9] = - gas.backward[20] * gas.concentration[3];
    gas.terms[10] = - gas.backward[21] * gas.concentration[3];
    J[9] = J[9] + gas.terms[1] + gas.terms[7];
    J[19] = J[19] - gas.terms[0] + gas.terms[1] + gas.terms[3] + gas.terms[4] + gas.terms[5] + gas.terms[6];
    J[30] = J[30] + gas.terms[4] + gas.terms[9] + gas.terms[10];
    J[41] = J[41] - gas.terms[0] - gas.terms[1] - gas.terms[2] - gas.terms[7];
    J[51] = J[51] - gas.terms[3] - gas.terms[8];
    J[62] = J[62] + 2.0 * gas.terms[2] + gas.terms[3] - gas.terms[4] + gas.terms[8] - gas.terms[9] - gas.terms[10];
    J[72] = J[72] + gas.terms[0] - gas.terms[1] - gas.terms[2] - gas.terms[3] - gas.terms[4] - 2.0 * gas.terms[5] - 2.0 * gas.terms[6] + gas.terms[7] + gas.terms[8] + gas.terms[9] + gas.terms[10];
    J[83] = J[83] + gas.terms[5] + gas.terms[6] - gas.terms[7] - gas.terms[8] - gas.terms[9] - gas.terms[10];
    gas.terms[0] = gas.forward[0];
    gas.terms[1] = - gas.backward[15] * gas.concentration[2];
    gas.terms[2] = - gas.backward[16] * gas.concentration[2];
    gas.terms[3] = gas.forward[17] * gas.concentration[4];
    gas.terms[4] = gas.forward[18] * gas.concentration[4];
    gas.terms[5] = gas.forward[19] * gas.concentration[5];
    gas.terms[6] = gas.forward[20] * gas.concentration[6];
    gas.terms[7] = gas.forward[21] * gas.concentration[6];
    J[10] = J[10] + gas.terms[4];
    J[20] = J[20] + gas.terms[1] + gas.terms[2];
    J[31] = J[31] + gas.terms[3] + gas.terms[6] + gas.terms[7];
    J[42] = J[42] - gas.terms[3] - gas.terms[4];
    J[52] = J[52] - gas.terms[5];
    J[63] = J[63] + 2.0 * gas.terms[0] + gas.terms[3] + gas.terms[5] - gas.terms[6] - gas.terms[7];
    J[73] = J[73] - 2.0 * gas.terms[1] - 2.0 * gas.terms[2] + gas.terms[4] + gas.terms[5] + gas.terms[6] + gas.terms[7];
  }

  template <class T0, class T1>
  HEMIOLA_OUTLINED static void differentiate_3([[maybe_unused]] const T0& gas, [[maybe_unused]] const T1& J) {
    J[84] = J[84] - gas.terms[0] + gas.terms[1] + gas.terms[2] - gas.terms[3] - gas.terms[4] - gas.terms[5] - gas.terms[6] - gas.terms[7];
  }

  template <class T0, class T1>
  KOKKOS_FUNCTION static void differentiate([[maybe_unused]] const T0& gas, [[maybe_unused]] const T1& J) {
    differentiate_0(gas, J);
    differentiate_1(gas, J);
    differentiate_2(gas, J);
    differentiate_3(gas, J);
  }

  template <class T0, class T1>
  HEMIOLA_OUTLINED static void factor_0([[maybe_unused]] const T0& a, [[maybe_unused]] const T1& pivots) {
    a[0] = 1.0 / (pivots[0] = a[0]);
    a[1] = a[0] * (a[1]);
    a[2] = a[0] * (a[2]);
    a[32] = a[32] - a[23] * a[1];
    a[33] = a[33] - a[23] * a[2];
    a[23] *= a[0];
    a[43] = a[43] - a[34] * a[1];
    a[44] = a[44] - a[34] * a[2];
    a[34] *= a[0];
    a[64] = a[64] - a[55] * a[1];
    a[65] = a[65] - a[55] * a[2];
    a[55] *= a[0];
    a[85] = a[85] - a[76] * a[1];
    a[86] = a[86] - a[76] * a[2];
    a[76] *= a[0];
    a[96] = a[96] - a[87] * a[1];
    a[97] = a[97] - a[87] * a[2];
    a[87] *= a[0];
    a[107] = a[107] - a[98] * a[1];
    a[108] = a[108] - a[98] * a[2];
    a[98] *= a[0];
  }

  template <class T0, class T1>
  KOKKOS_FUNCTION static void factor([[maybe_unused]] const T0& a, [[maybe_unused]] const T1& pivots) {
    factor_0(a, pivots);
  }

  template <class T0, class T1>
  HEMIOLA_OUTLINED static void forward_0([[maybe_unused]] const T0& a, [[maybe_unused]] const T1& x) {
    x[3] = x[3] - a[23] * x[0];
    x[4] = x[4] - a[34] * x[0];
    x[6] = x[6] - a[55] * x[0];
    x[8] = x[8] - a[76] * x[0];
    x[9] = x[9] - a[87] * x[0];
    x[10] = x[10] - a[98] * x[0];
  }

  template <class T0, class T1>
  KOKKOS_FUNCTION static void forward([[maybe_unused]] const T0& a, [[maybe_unused]] const T1& x) {
    forward_0(a, x);
  }

  template <class T0, class T1>
  HEMIOLA_OUTLINED static void backward_0([[maybe_unused]] const T0& a, [[maybe_unused]] const T1& x) {
    x[0] = x[0] - a[2] * x[10] - a[1] * x[9];
  }

  template <class T0, class T1>
  KOKKOS_FUNCTION static void backward([[maybe_unused]] const T0& a, [[maybe_unused]] const T1& x) {
    backward_0(a, x);
  }
};

using Ignition = hemiola::GeneratedChemistry<IgnitionKernels>;
