# Ignition of methane in air with GRI-Mech 3.0, in 1008 reactors that lose heat to a cold wall.
# The mechanism comes with Cantera; scripts/run installs that if need be.

reactor:
  mechanism: gri30.yaml
  kind: constant-pressure
  fuel: CH4
  oxidizer: {O2: 1, N2: 3.76}
  wall: {T: 300, rate: 5}

time: {end: 20 ms}

members:
  T: {from: 1250, to: 1950, count: 84}
  P: [1 atm, 2 atm, 5 atm, 10 atm]
  phi: [0.5, 1, 2]

solver: {method: mri-gark-erk33a, rtol: 1e-6}
