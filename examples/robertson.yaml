# Robertson's reactions, whose rates span nine orders of magnitude. The default method copes with that.
model:
  parameters: {k1: 0.04, k2: 3e7, k3: 1e4}
  states: {A: 1, B: 0, C: 0}
  rhs:
    A: -k1*A + k3*B*C
    B: k1*A - k2*B^2 - k3*B*C
    C: k2*B^2
time: {end: 1e11, save: [1, 1e3, 1e6, 1e9, 1e11]}
solver:
  rtol: 1e-8
  atol: {default: 1e-16, B: 1e-21}
events:
  half: A - 0.5
