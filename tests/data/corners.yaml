# Not a physical mechanism: one example of each form of input that h2o2.yaml and gri30.yaml lack.
# The species are named so that YAML could take them for truth values.

units: {length: mm, time: ms, quantity: molec, energy: kJ, pressure: bar, activation-energy: K}

elements:
- {symbol: Q, atomic-weight: 21.5}

phases:
- name: corners
  thermo: ideal-gas
  kinetics: gas
  elements: [N, O, Q]
  species: [N2, N, O, NO, O2, Q]
  reactions: declared-species
  skip-undeclared-third-bodies: true

species:
- name: N2
  composition: {N: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200, 1200, 5000]
    data: [[3.5, 0, 0, 0, 0, -1040, 3.1], [3.38, 1.0e-4, 0, 0, 0, -968, 3.8308]]
    reference-pressure: 1.0
- name: N  # Its enthalpy is so high that a product of its equilibrium factors would overflow.
  composition: {N: 1}
  thermo: {model: NASA7, temperature-ranges: [200, 5000], data: [[2.5, 0, 0, 0, 0, 76000, 4.2]], reference-pressure: 1.0}
- name: O
  composition: {O: 1}
  thermo: {model: NASA7, temperature-ranges: [200, 5000], data: [[2.5, 0, 0, 0, 0, 29200, 5.1]], reference-pressure: 1.0}
- name: NO
  composition: {N: 1, O: 1}
  thermo: {model: NASA7, temperature-ranges: [200, 5000], data: [[3.4, 5.0e-4, -1.0e-7, 0, 0, 9900, 5.8]], reference-pressure: 1.0}
- name: O2
  composition: {O: 2}
  thermo: {model: NASA7, temperature-ranges: [200, 5000], data: [[3.4, 7.0e-4, -1.0e-7, 0, 0, -1050, 5.0]], reference-pressure: 1.0}
- name: Q
  composition: {Q: 1}
  thermo: {model: NASA7, temperature-ranges: [200, 5000], data: [[2.5, 0, 0, 0, 0, -745, 4.4]], reference-pressure: 1.0}

reactions:
- equation: N + NO = N2 + O
  rate-constant: [4.0e-11, 0.1, 180]
- equation: N + O2 => NO + O
  rate-constant: {A: 9.0e+9 cm^3/mol/s, b: 1, Ea: 6.5 kcal/mol}
- equation: NO + O => N + O2
  rate-constant: {A: 3.0e+3 m^3/kmol/s, b: 1.1, Ea: 1.6 eV}
  duplicate: true
- equation: NO + O => N + O2
  rate-constant: {A: -1.0e+3 m^3/kmol/s, b: 1.1, Ea: 160 kJ/mol}
  negative-A: true
  duplicate: true
- equation: 2 N + M <=> N2 + M
  rate-constant: {A: 1.0e-28, b: -0.5, Ea: 0}
  default-efficiency: 0.5
  efficiencies: {N: 4, HE: 2}
- equation: 2 O + Q <=> O2 + Q
  type: three-body
  rate-constant: {A: 5.0e-32, b: 0, Ea: -900}
- equation: N + O (+ M) <=> NO (+ M)
  type: falloff
  low-P-rate-constant: {A: 1.0e-28, b: -0.5, Ea: 0}
  high-P-rate-constant: {A: 1.0e-13, b: 0, Ea: 0}
- equation: 2 O (+N2) <=> O2 (+N2)
  type: falloff
  low-P-rate-constant: {A: 1.0e-27, b: -1, Ea: 0}
  high-P-rate-constant: {A: 1.0e-15, b: 0.2, Ea: 0}
  Troe: {A: 0.6, T3: 100, T1: 2000}
- equation: O2 (+O2) => 2 O (+O2)
  type: falloff
  low-P-rate-constant: {A: 1.0e-3, b: -1, Ea: 59000}
  high-P-rate-constant: {A: 1.0e+11, b: 0, Ea: 59000}
  Troe: {A: 0.6, T3: 0, T1: 2000, T2: 1.0e-15}
- equation: 4 NO <=> 2 N2 + 2 O2
  rate-constant: {A: 1.0e-50, b: 0, Ea: 3000}
- equation: N + OH <=> NO + H
  rate-constant: {A: 5.0e-11, b: 0, Ea: 0}
