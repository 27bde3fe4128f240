# The problem of the benchmarks `ignition` and `threads`.

reactor:
  mechanism: gri30.yaml
  kind: constant-pressure
  P: 1 atm
  X: {CH4: 1, O2: 2, N2: 7.52}
time: {end: 2 ms}
members: {T: {from: 1100, to: 1800, count: 256}}
