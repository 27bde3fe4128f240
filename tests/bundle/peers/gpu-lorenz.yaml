# The problem of `gpu-lorenz`, after Utkarsh and others (2024).
model:
  parameters: {rho: 21}
  states: {x: 1, y: 0, z: 0}
  rhs: {x: 10*(y - x), y: x*(rho - z) - y, z: x*y - 8/3*z}
time: {end: 1}
members: {rho: {from: 0, to: 21, count: 8388608}}
solver: {method: tsit5, rtol: 1e-8, atol: 1e-8}
