# Lorenz's equations, over a span in which rounding errors stay below 1e-12.
model:
  parameters: {sigma: 10, rho: 28, beta: 8/3}
  states: {x: 1, y: 1, z: 1}
  rhs:
    x: sigma*(y - x)
    y: x*(rho - z) - y
    z: x*y - beta*z
time: {end: 5}
members:
  sample: {count: 4096, seed: 2024}
  rho: {from: 20, to: 30}
