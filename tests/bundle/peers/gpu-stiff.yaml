# The problem of `gpu-stiff`: Robertson's reactions.
model:
  parameters: {k1: 0.04}
  states: {A: 1, B: 0, C: 0}
  let: {r1: k1*A, r2: 3e7*B^2, r3: 1e4*B*C}
  rhs: {A: r3 - r1, B: r1 - r2 - r3, C: r2}
time: {end: 1e5}
members: {k1: {from: 0.02, to: 0.08, count: 1048576}}
solver: {method: rodas4, rtol: 1e-6, atol: 1e-10}
