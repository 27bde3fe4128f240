# The problem of `gpu-ignition`.
reactor: {mechanism: ../examples/gri30.yaml, kind: constant-pressure, P: 1 atm, X: {CH4: 1, O2: 2, N2: 7.52}}
time: {end: 2 ms}
members: {T: {from: 1100, to: 1800, count: 131072}}
solver: {rtol: 1e-4, atol: 1e-10}
