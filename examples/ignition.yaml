# Ignition of hydrogen in air, in 1152 reactors that lose heat to a cold wall.
# The chemistry is the fast part, and the heat loss is the slow part.

reactor:
  mechanism: hydrogen-burke.yaml
  kind: constant-pressure
  fuel: H2
  oxidizer: {O2: 1, N2: 3.76}
  wall: {T: 300, rate: 50}   # dT/dt gains rate * (300 K - T), with the rate in 1/s

time: {end: 2 ms}

members:                     # every combination
  T: {from: 950, to: 1650, count: 96}
  P: [1 atm, 2 atm, 5 atm, 10 atm]
  phi: [0.5, 1, 2]

solver: {method: mri-gark-erk33a, rtol: 1e-6}
