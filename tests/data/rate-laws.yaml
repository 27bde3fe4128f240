# Not a physical mechanism: one example of each rate law and each model of thermodynamic data, with units at every level.

units: {length: cm, quantity: mol, activation-energy: cal/mol}

phases:
- name: laws
  thermo: ideal-gas
  kinetics: gas
  elements:
  - default: [H, O, N]
  - heavy: [X]
  skip-undeclared-elements: true
  skip-undeclared-third-bodies: true
  explicit-third-body-duplicates: mark-duplicate
  species:
  - ../../examples/hydrogen-burke.yaml/species: [H2, O2, H2O, H, O, OH, HO2, H2O2, N2]
  - others: all
  reactions:
  - pressure: all
  - global: all
  - barriers: declared-species

heavy:
- {symbol: X, atomic-weight: 55.5}

others:
- units: {energy: kJ}
- name: O3
  composition: {O: 3}
  thermo:
    model: NASA9
    temperature-ranges: [200, 1000, 2500, 6000]
    data:
    - [-1.2e+4, 580, -2.5, 2.7e-2, -3.5e-5, 2.3e-8, -6.1e-12, 1.35e+4, 38.5]
    - [-3.8e+5, 300, 6.6, 2.0e-4, 1.0e-8, -2.0e-12, 1.0e-16, 1.2e+4, -9.1]
    - [1.0e+5, -200, 7.2, 1.0e-4, 0, 0, 0, 1.5e+4, -13.3]
- name: NO
  composition: {N: 1, O: 1}
  thermo:
    model: Shomate
    temperature-ranges: [200, 1200, 6000]
    data:
    - [23.8, 12.6, -1.14, -1.5, 0.21, 83.4, 237.1]
    - [36.0, 0.96, -0.15, 0.01, -3.0, 73.1, 246.2]
- name: X
  composition: {X: 1}
  thermo: {model: constant-cp, T0: 300, h0: 1.5, s0: 150 J/mol/K, cp0: 0.0208}
- name: OX
  units: {energy: cal}
  composition: {X: 1, O: 1}
  thermo: {model: constant-cp, h0: 9000, s0: 50, cp0: 7}
- name: CO
  composition: {C: 1, O: 1}
  thermo: {model: constant-cp}

pressure:
- equation: H + O2 (+M) <=> HO2 (+M)
  type: falloff
  low-P-rate-constant: [6.0e+20, -1.7, 500]
  high-P-rate-constant: [4.7e+12, 0.4, 0]
  SRI: {A: 0.5, B: 200, C: 1000}
  efficiencies: {H2O: 10, CO: 2}
- equation: 2 OH (+X) <=> H2O2 (+X)
  type: falloff
  low-P-rate-constant: [2.0e+18, -0.9, -1700]
  high-P-rate-constant: [7.0e+13, -0.4, 0]
  SRI: {A: 1.1, B: 700, C: 1200, D: 2.5, E: -0.1}
  efficiencies: {X: 3}
- equation: O + O2 (+M) <=> O3 (+M)
  type: falloff
  low-P-rate-constant: [1.0e+21, -2.6, 0]
  high-P-rate-constant: [1.7e+12, 0, 0]
  Tsang: {A: 0.9, B: -1.0e-4}
- equation: H + HO2 (+M) <=> 2 OH (+M)
  type: chemically-activated
  units: {length: m, activation-energy: K}
  low-P-rate-constant: [7.0e+7, 0, 150]
  high-P-rate-constant: {A: 1.0e+5, b: 0.5, Ea: 2 kJ/mol}
  Troe: {A: 0.6, T3: 400, T1: 3000, T2: 4000}
  efficiencies: {H2: 2}
- equation: H2O2 + H <=> H2O + OH
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 10 atm, A: 3.0e+13, b: 0, Ea: 4500}
  - {P: 0.1 atm, A: 2.0e+13, b: 0, Ea: 4000}
  - {P: 1 atm, A: 9.0e+13, b: 0, Ea: 4000}
  - {P: 1 atm, A: -2.0e+13, b: 0, Ea: 4400}
  - {P: 50, A: 1.0e+9, b: 1.2, Ea: 5000, units: {pressure: bar}}
- equation: HO2 + O <=> OH + O2
  type: pressure-dependent-Arrhenius
  rate-constants: [{P: 1 atm, A: 3.0e+13, b: 0, Ea: 0}]
- equation: O3 + H <=> OH + O2
  type: Chebyshev
  temperature-range: [250, 3500]
  pressure-range: [100 Pa, 400 bar]
  data: [[12.1, -0.4, -0.1], [0.9, 0.3, 0.01], [0.1, 0.05, -0.02], [-0.03, 0.02, 0.01]]
- equation: H + OH <=> H2O
  type: linear-Burke
  colliders:
  - name: M
    type: falloff
    low-P-rate-constant: [4.0e+22, -2, 0]
    high-P-rate-constant: [2.5e+13, 0.2, -100]
    Troe: {A: 0.7, T3: 1.0e-30, T1: 1.0e+30}
  - {name: N2, efficiency: {A: 3, b: -0.1, Ea: 200}}
  - name: H2O
    efficiency: {A: 40, b: -0.3, Ea: -300}
    type: pressure-dependent-Arrhenius
    rate-constants: [{P: 0.01 atm, A: 5.0e+17, b: -2.6, Ea: 0}, {P: 100 atm, A: 4.0e+21, b: -2.7, Ea: 300}]
  - name: X
    efficiency: {A: 0.6, b: 0, Ea: 0}
    type: Chebyshev
    temperature-range: [250, 3500]
    pressure-range: [10 Pa, 4000 bar]
    data: [[11.5, 3.2], [-0.9, 0.1]]
- equation: 2 O + M <=> O2 + M
  rate-constant: [6.0e+15, -0.5, 0]
- equation: 2 O + X <=> O2 + X
  rate-constant: [1.9e+13, 0, -1800]
- equation: 2 H + X <=> H2 + X
  type: three-body
  rate-constant: [6.0e+17, -1, 0]
  efficiencies: {X: 0.5}

global:
- equation: H2 + 0.5 O2 <=> H2O
  rate-constant: {A: 1.0e+9 cm^1.5/mol^0.5/s, b: 0, Ea: 30000}
- equation: N2 + O2 => 2 NO
  rate-constant: [1.0e+14, -0.5, 130000]
  orders: {N2: 1.3, O2: -0.3, OH: 0.5}
  negative-orders: true
  nonreactant-orders: true
- equation: O3 + X (+M) => 0.4 OX + 1.3 O2 + 0.6 X (+M)
  type: falloff
  low-P-rate-constant: [1.0e+17, 0, 3000]
  high-P-rate-constant: [1.0e+12, 0, 3000]
  efficiencies: {N2: 2}
- equation: 8 OX <=> 8 X + 4 O2
  rate-constant: [1.0e+40, 0, 20000]

barriers:
- units: {activation-energy: kJ/mol}
- equation: O + H2 <=> H + OH
  type: Blowers-Masel
  rate-constant: {A: 3.9e+4, b: 2.7, Ea0: 26, w: 1000}
- equation: H + O2 <=> O + OH
  type: Blowers-Masel
  rate-constant: [1.0e+14, 0, 5, 1000]
- equation: HO2 + OH <=> H2O + O2
  type: Blowers-Masel
  rate-constant: [3.0e+13, 0, 5, 1000]
- equation: O + H + M <=> OH + M
  type: Blowers-Masel
  rate-constant: [4.7e+18, -1, 120, 900]
  efficiencies: {H2O: 12}
- equation: CO + O <=> CO2
  rate-constant: [1.0e+10, 0, 10]
