# The first problem of the benchmark `large-mechanism`.

reactor:
  mechanism: nDodecane_Reitz.yaml
  phase: nDodecane_IG
  P: 20 atm
  X: {c12h26: 1, o2: 18.5, n2: 69.56}
time: {end: 2 ms}
members: {T: {from: 800, to: 1400, count: 64}}
