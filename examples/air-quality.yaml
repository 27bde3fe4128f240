# A day of smog over a city, from sunrise, for 1024 pairs of emissions. Amounts are in ppm, and times in minutes.
box:
  mechanism: pollu.kpp
  let:
    LIGHT: max(sin(pi*t/720), 0)
  initial: {NO: 0.02, HCHO: 0.01}
  emissions: {CO: 2e-4, ALD: 2e-5, SO2: 5e-6}
  deposition: {O3: 3e-4, NO2: 1e-4, HNO3: 1.5e-3, SO2: 5e-4}
time: {end: 720, save: [360, 720]}
members:
  emissions.NO: {from: 1e-5, to: 1e-3, count: 32, spacing: log}
  emissions.HCHO: {from: 1e-5, to: 1e-3, count: 32, spacing: log}
events:
  smog: {when: O3 - 0.1, direction: up}
