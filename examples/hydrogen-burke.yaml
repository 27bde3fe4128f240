# Hydrogen in air.
#
# The rate constants and NASA polynomials are those published with: M. P. Burke, M. Chaos, Y. Ju, F. L. Dryer and
# S. J. Klippenstein, "Comprehensive H2/O2 kinetic model for high-pressure combustion", Int. J. Chem. Kinet. (2011).
# This is their variant for nitrogen as the main bath gas, without the diluents Ar, He, CO and CO2.

units: {length: cm, quantity: mol, activation-energy: cal/mol}

phases:
- name: hydrogen-air
  thermo: ideal-gas
  kinetics: gas
  species: [H2, O2, H2O, H, O, OH, HO2, H2O2, N2]

species:
- name: H2
  composition: {H: 2}
  thermo:
    model: NASA7
    temperature-ranges: [300, 1000, 5000]
    data:
    - [3.298124, 0.0008249442, -8.143015e-07, -9.475434e-11, 4.134872e-13, -1012.521, -3.294094]
    - [2.991423, 0.0007000644, -5.633829e-08, -9.231578e-12, 1.582752e-15, -835.034, -1.35511]
- name: O2
  composition: {O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [300, 1000, 5000]
    data:
    - [3.212936, 0.001127486, -5.75615e-07, 1.313877e-09, -8.768554e-13, -1005.249, 6.034738]
    - [3.697578, 0.0006135197, -1.258842e-07, 1.775281e-11, -1.136435e-15, -1233.93, 3.189166]
- name: H2O
  composition: {H: 2, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [300, 1000, 5000]
    data:
    - [3.386842, 0.003474982, -6.354696e-06, 6.968581e-09, -2.506588e-12, -30208.11, 2.590233]
    - [2.672146, 0.003056293, -8.73026e-07, 1.200996e-10, -6.391618e-15, -29899.21, 6.862817]
- name: H
  composition: {H: 1}
  thermo:
    model: NASA7
    temperature-ranges: [300, 5000, 5000]
    data:
    - [2.5, 0, 0, 0, 0, 25471.63, -0.4601176]
    - [2.5, 0, 0, 0, 0, 25471.63, -0.4601176]
- name: O
  composition: {O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [300, 1000, 5000]
    data:
    - [2.946429, -0.001638166, 2.421032e-06, -1.602843e-09, 3.890696e-13, 29147.64, 2.963995]
    - [2.54206, -2.755062e-05, -3.102803e-09, 4.551067e-12, -4.368052e-16, 29230.8, 4.920308]
- name: OH
  composition: {H: 1, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200, 1000, 6000]
    data:
    - [4.12530561, -0.00322544939, 6.52764691e-06, -5.79853643e-09, 2.06237379e-12, 3346.30913, -0.69043296]
    - [2.86472886, 0.00105650448, -2.59082758e-07, 3.05218674e-11, -1.33195876e-15, 3683.62875, 5.70164073]
- name: HO2
  composition: {H: 1, O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200, 1000, 3500]
    data:
    - [4.30179801, -0.00474912051, 2.11582891e-05, -2.42763894e-08, 9.29225124e-12, 294.80804, 3.71666245]
    - [4.0172109, 0.00223982013, -6.3365815e-07, 1.1424637e-10, -1.07908535e-14, 111.856713, 3.78510215]
- name: H2O2
  composition: {H: 2, O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [300, 1000, 5000]
    data:
    - [3.388754, 0.006569226, -1.485013e-07, -4.625806e-09, 2.471515e-12, -17663.15, 6.785363]
    - [4.573167, 0.004336136, -1.474689e-06, 2.348904e-10, -1.431654e-14, -18006.96, 0.501137]
- name: N2
  composition: {N: 2}
  thermo:
    model: NASA7
    temperature-ranges: [300, 1000, 5000]
    data:
    - [3.298677, 0.00140824, -3.963222e-06, 5.641515e-09, -2.444855e-12, -1020.9, 3.950372]
    - [2.92664, 0.001487977, -5.684761e-07, 1.009704e-10, -6.753351e-15, -922.7977, 5.980528]

reactions:
# Chain branching and propagation
- equation: H + O2 <=> O + OH
  rate-constant: {A: 1.04e+14, b: 0, Ea: 15286}
- equation: O + H2 <=> H + OH
  rate-constant: {A: 3.818e+12, b: 0, Ea: 7948}
  duplicate: true
- equation: O + H2 <=> H + OH
  rate-constant: {A: 8.792e+14, b: 0, Ea: 19170}
  duplicate: true
- equation: H2 + OH <=> H2O + H
  rate-constant: {A: 2.16e+8, b: 1.51, Ea: 3430}
- equation: 2 OH <=> O + H2O
  rate-constant: {A: 3.34e+4, b: 2.42, Ea: -1930}

# Dissociation and recombination
- equation: H2 + M <=> 2 H + M
  type: three-body
  rate-constant: {A: 4.577e+19, b: -1.4, Ea: 104380}
  efficiencies: {H2: 2.5, H2O: 12}
- equation: 2 O + M <=> O2 + M
  type: three-body
  rate-constant: {A: 6.165e+15, b: -0.5, Ea: 0}
  efficiencies: {H2: 2.5, H2O: 12}
- equation: O + H + M <=> OH + M
  type: three-body
  rate-constant: {A: 4.714e+18, b: -1, Ea: 0}
  efficiencies: {H2: 2.5, H2O: 12}
- equation: H2O + M <=> H + OH + M
  type: three-body
  rate-constant: {A: 6.064e+27, b: -3.322, Ea: 120790}
  efficiencies: {H2: 3, H2O: 0, N2: 2, O2: 1.5}
- equation: 2 H2O <=> H + OH + H2O
  rate-constant: {A: 1.006e+26, b: -2.44, Ea: 120180}

# Hydroperoxyl
- equation: H + O2 (+M) <=> HO2 (+M)
  type: falloff
  high-P-rate-constant: {A: 4.65084e+12, b: 0.44, Ea: 0}
  low-P-rate-constant: {A: 6.366e+20, b: -1.72, Ea: 524.8}
  Troe: {A: 0.5, T3: 1.0e-30, T1: 1.0e+30}
  efficiencies: {H2: 2, H2O: 14, O2: 0.78}
- equation: HO2 + H <=> H2 + O2
  rate-constant: {A: 2.75e+6, b: 2.09, Ea: -1451}
- equation: HO2 + H <=> 2 OH
  rate-constant: {A: 7.079e+13, b: 0, Ea: 295}
- equation: HO2 + O <=> O2 + OH
  rate-constant: {A: 2.85e+10, b: 1, Ea: -723.93}
- equation: HO2 + OH <=> H2O + O2
  rate-constant: {A: 2.89e+13, b: 0, Ea: -497}

# Hydrogen peroxide
- equation: 2 HO2 <=> H2O2 + O2
  rate-constant: {A: 4.2e+14, b: 0, Ea: 11982}
  duplicate: true
- equation: 2 HO2 <=> H2O2 + O2
  rate-constant: {A: 1.3e+11, b: 0, Ea: -1629.3}
  duplicate: true
- equation: H2O2 (+M) <=> 2 OH (+M)
  type: falloff
  high-P-rate-constant: {A: 2.0e+12, b: 0.9, Ea: 48749}
  low-P-rate-constant: {A: 2.49e+24, b: -2.3, Ea: 48749}
  Troe: {A: 0.43, T3: 1.0e-30, T1: 1.0e+30}
  efficiencies: {H2O: 7.5, N2: 1.5, O2: 1.2, H2O2: 7.7, H2: 3.7}
- equation: H2O2 + H <=> H2O + OH
  rate-constant: {A: 2.41e+13, b: 0, Ea: 3970}
- equation: H2O2 + H <=> HO2 + H2
  rate-constant: {A: 4.82e+13, b: 0, Ea: 7950}
- equation: H2O2 + O <=> OH + HO2
  rate-constant: {A: 9.55e+6, b: 2, Ea: 3970}
- equation: H2O2 + OH <=> HO2 + H2O
  rate-constant: {A: 1.74e+12, b: 0, Ea: 318}
  duplicate: true
- equation: H2O2 + OH <=> HO2 + H2O
  rate-constant: {A: 7.59e+13, b: 0, Ea: 7270}
  duplicate: true
