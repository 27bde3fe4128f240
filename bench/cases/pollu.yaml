# POLLU of the Test Set for IVP Solvers (Mazzia and Magherini), with three initial amounts from half to twice their own.
model:
  states:
    NO2: 0
    NO: 0.2
    O3P: 0
    O3: 0.04
    HO2: 0
    OH: 0
    HCHO: 0.1
    CO: 0.3
    ALD: 0.01
    MEO2: 0
    C2O3: 0
    CO2: 0
    PAN: 0
    CH3O: 0
    HNO3: 0
    O1D: 0
    SO2: 0.007
    SO4: 0
    NO3: 0
    N2O5: 0
  let:
    r1: 0.35*NO2
    r2: 26.6*NO*O3
    r3: 12300*HO2*NO
    r4: 0.00086*HCHO
    r5: 0.00082*HCHO
    r6: 15000*HCHO*OH
    r7: 0.00013*ALD
    r8: 24000*ALD*OH
    r9: 16500*C2O3*NO
    r10: 9000*C2O3*NO2
    r11: 0.022*PAN
    r12: 12000*MEO2*NO
    r13: 1.88*CH3O
    r14: 16300*NO2*OH
    r15: 4.8e+06*O3P
    r16: 0.00035*O3
    r17: 0.0175*O3
    r18: 1e+08*O1D
    r19: 4.44e+11*O1D
    r20: 1240*SO2*OH
    r21: 2.1*NO3
    r22: 5.78*NO3
    r23: 0.0474*NO2*O3
    r24: 1780*NO3*NO2
    r25: 3.12*N2O5
  rhs:
    NO2: -r1 + r2 + r3 + r9 - r10 + r11 + r12 - r14 + r22 - r23 - r24 + r25
    NO: r1 - r2 - r3 - r9 - r12 + r21
    O3P: r1 - r15 + r17 + r19 + r22
    O3: -r2 + r15 - r16 - r17 - r23
    HO2: -r3 + 2*r4 + r6 + r7 + r13 + r20
    OH: r3 - r6 - r8 - r14 + 2*r18 - r20
    HCHO: -r4 - r5 - r6 + r13
    CO: r4 + r5 + r6 + r7
    ALD: -r7 - r8
    MEO2: r7 + r9 - r12
    C2O3: r8 - r9 - r10 + r11
    CO2: r9
    PAN: r10 - r11
    CH3O: r12 - r13
    HNO3: r14
    O1D: r16 - r18 - r19
    SO2: -r20
    SO4: r20
    NO3: -r21 - r22 + r23 - r24 + r25
    N2O5: r24 - r25
time: {end: 60}
members:
  sample: {count: 1024, seed: 2024}
  NO: {from: 0.1, to: 0.4, spacing: log}
  O3: {from: 0.02, to: 0.08, spacing: log}
  HCHO: {from: 0.05, to: 0.2, spacing: log}
