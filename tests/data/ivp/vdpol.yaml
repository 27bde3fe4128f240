# VDPOL, a stiff van der Pol oscillator in rescaled time, from the Test Set for IVP Solvers (Mazzia and Magherini).
model:
  parameters: {eps: 1e-6}
  states: {y1: 2, y2: 0}
  rhs:
    y1: y2
    y2: ((1 - y1^2)*y2 - y1) / eps
time: {end: 2}
solver: {rtol: 1e-9, atol: 1e-9}
