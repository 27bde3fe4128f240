# ROBER of the Test Set for IVP Solvers (Mazzia and Magherini), with each rate constant from half to twice its own.
model:
  parameters: {k1: 0.04, k2: 3e7, k3: 1e4}
  states: {y1: 1, y2: 0, y3: 0}
  let:
    r1: k1*y1
    r2: k2*y2^2
    r3: k3*y2*y3
  rhs:
    y1: r3 - r1
    y2: r1 - r2 - r3
    y3: r2
time: {end: 1e11}
members:
  sample: {count: 2048, seed: 2024}
  k1: {from: 0.02, to: 0.08, spacing: log}
  k2: {from: 1.5e7, to: 6e7, spacing: log}
  k3: {from: 5e3, to: 2e4, spacing: log}
