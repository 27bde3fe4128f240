# The second problem of the benchmark `large-mechanism`, on version 3 of LLNL's mechanism. The benchmark says where
# its files are.

reactor:
  mechanism: ic8_ver3_mech.txt
  thermo: prf_v3_therm_dat.txt
  P: 20 atm
  X: {IC8H18: 1, O2: 12.5, N2: 47}
time: {end: 2 ms}
members: {T: {from: 1100, to: 1400, count: 8}}
