# POLLU as a box of air, with three initial amounts from half to twice their own.
box:
  mechanism: ../../examples/pollu.kpp
  parameters: {LIGHT: 1}
time: {end: 60}
members:
  sample: {count: 4096, seed: 2024}
  NO: {from: 0.1, to: 0.4, spacing: log}
  O3: {from: 0.02, to: 0.08, spacing: log}
  HCHO: {from: 0.05, to: 0.2, spacing: log}
