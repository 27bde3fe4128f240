# ROBER, Robertson's reactions, from the Test Set for IVP Solvers (Mazzia and Magherini).
model:
  parameters: {k1: 0.04, k2: 3e7, k3: 1e4}
  states: {y1: 1, y2: 0, y3: 0}
  rhs:
    y1: -k1*y1 + k3*y2*y3
    y2: k1*y1 - k2*y2^2 - k3*y2*y3
    y3: k2*y2^2
time: {end: 1e11}
solver: {rtol: 1e-9, atol: 1e-22}
