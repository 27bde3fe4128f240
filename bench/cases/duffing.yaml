# Duffing's forced oscillator with two wells, over a span in which rounding errors stay below 1e-12.
model:
  parameters: {damping: 0.25, force: 0.3, frequency: 1}
  states: {x: -0.5, v: 0.1}
  rhs:
    x: v
    v: x - x^3 - damping*v + force*cos(frequency*t)
time: {end: 10}
members:
  sample: {count: 4096, seed: 2024}
  damping: {from: 0.2, to: 0.3}
