# The Sun and, numbered from 1, Jupiter, Saturn, Uranus, Neptune and Pluto, from Hairer, Lubich and Wanner, "Geometric
# Numerical Integration". The units are solar masses, astronomical units and years.
model:
  parameters:
    year: 365.25  # days
    G: 2.95912208286e-4*year^2
    m0: 1.00000597682
    m1: 0.000954786104043
    m2: 0.000285583733151
    m3: 0.0000437273164546
    m4: 0.0000517759138449
    m5: 1/1.3e8
  states: {
    x0: 0, y0: 0, z0: 0, vx0: 0, vy0: 0, vz0: 0,
    x1: -3.5023653, y1: -3.8169847, z1: -1.5507963,
    vx1: 0.00565429*year, vy1: -0.00412490*year, vz1: -0.00190589*year,
    x2: 9.0755314, y2: -3.0458353, z2: -1.6483708,
    vx2: 0.00168318*year, vy2: 0.00483525*year, vz2: 0.00192462*year,
    x3: 8.3101420, y3: -16.2901086, z3: -7.2521278,
    vx3: 0.00354178*year, vy3: 0.00137102*year, vz3: 0.00055029*year,
    x4: 11.4707666, y4: -25.7294829, z4: -10.8169456,
    vx4: 0.00288930*year, vy4: 0.00114527*year, vz4: 0.00039677*year,
    x5: -15.5387357, y5: -25.2225594, z5: -3.1902382,
    vx5: 0.00276725*year, vy5: -0.00170702*year, vz5: -0.00136504*year}
  let: {
    dx01: x1 - x0, dy01: y1 - y0, dz01: z1 - z0, s01: dx01^2 + dy01^2 + dz01^2, w01: G/(s01*sqrt(s01)),
    dx02: x2 - x0, dy02: y2 - y0, dz02: z2 - z0, s02: dx02^2 + dy02^2 + dz02^2, w02: G/(s02*sqrt(s02)),
    dx03: x3 - x0, dy03: y3 - y0, dz03: z3 - z0, s03: dx03^2 + dy03^2 + dz03^2, w03: G/(s03*sqrt(s03)),
    dx04: x4 - x0, dy04: y4 - y0, dz04: z4 - z0, s04: dx04^2 + dy04^2 + dz04^2, w04: G/(s04*sqrt(s04)),
    dx05: x5 - x0, dy05: y5 - y0, dz05: z5 - z0, s05: dx05^2 + dy05^2 + dz05^2, w05: G/(s05*sqrt(s05)),
    dx12: x2 - x1, dy12: y2 - y1, dz12: z2 - z1, s12: dx12^2 + dy12^2 + dz12^2, w12: G/(s12*sqrt(s12)),
    dx13: x3 - x1, dy13: y3 - y1, dz13: z3 - z1, s13: dx13^2 + dy13^2 + dz13^2, w13: G/(s13*sqrt(s13)),
    dx14: x4 - x1, dy14: y4 - y1, dz14: z4 - z1, s14: dx14^2 + dy14^2 + dz14^2, w14: G/(s14*sqrt(s14)),
    dx15: x5 - x1, dy15: y5 - y1, dz15: z5 - z1, s15: dx15^2 + dy15^2 + dz15^2, w15: G/(s15*sqrt(s15)),
    dx23: x3 - x2, dy23: y3 - y2, dz23: z3 - z2, s23: dx23^2 + dy23^2 + dz23^2, w23: G/(s23*sqrt(s23)),
    dx24: x4 - x2, dy24: y4 - y2, dz24: z4 - z2, s24: dx24^2 + dy24^2 + dz24^2, w24: G/(s24*sqrt(s24)),
    dx25: x5 - x2, dy25: y5 - y2, dz25: z5 - z2, s25: dx25^2 + dy25^2 + dz25^2, w25: G/(s25*sqrt(s25)),
    dx34: x4 - x3, dy34: y4 - y3, dz34: z4 - z3, s34: dx34^2 + dy34^2 + dz34^2, w34: G/(s34*sqrt(s34)),
    dx35: x5 - x3, dy35: y5 - y3, dz35: z5 - z3, s35: dx35^2 + dy35^2 + dz35^2, w35: G/(s35*sqrt(s35)),
    dx45: x5 - x4, dy45: y5 - y4, dz45: z5 - z4, s45: dx45^2 + dy45^2 + dz45^2, w45: G/(s45*sqrt(s45))}
  rhs:
    x0: vx0
    y0: vy0
    z0: vz0
    vx0: m1*w01*dx01 + m2*w02*dx02 + m3*w03*dx03 + m4*w04*dx04 + m5*w05*dx05
    vy0: m1*w01*dy01 + m2*w02*dy02 + m3*w03*dy03 + m4*w04*dy04 + m5*w05*dy05
    vz0: m1*w01*dz01 + m2*w02*dz02 + m3*w03*dz03 + m4*w04*dz04 + m5*w05*dz05
    x1: vx1
    y1: vy1
    z1: vz1
    vx1: -m0*w01*dx01 + m2*w12*dx12 + m3*w13*dx13 + m4*w14*dx14 + m5*w15*dx15
    vy1: -m0*w01*dy01 + m2*w12*dy12 + m3*w13*dy13 + m4*w14*dy14 + m5*w15*dy15
    vz1: -m0*w01*dz01 + m2*w12*dz12 + m3*w13*dz13 + m4*w14*dz14 + m5*w15*dz15
    x2: vx2
    y2: vy2
    z2: vz2
    vx2: -m0*w02*dx02 - m1*w12*dx12 + m3*w23*dx23 + m4*w24*dx24 + m5*w25*dx25
    vy2: -m0*w02*dy02 - m1*w12*dy12 + m3*w23*dy23 + m4*w24*dy24 + m5*w25*dy25
    vz2: -m0*w02*dz02 - m1*w12*dz12 + m3*w23*dz23 + m4*w24*dz24 + m5*w25*dz25
    x3: vx3
    y3: vy3
    z3: vz3
    vx3: -m0*w03*dx03 - m1*w13*dx13 - m2*w23*dx23 + m4*w34*dx34 + m5*w35*dx35
    vy3: -m0*w03*dy03 - m1*w13*dy13 - m2*w23*dy23 + m4*w34*dy34 + m5*w35*dy35
    vz3: -m0*w03*dz03 - m1*w13*dz13 - m2*w23*dz23 + m4*w34*dz34 + m5*w35*dz35
    x4: vx4
    y4: vy4
    z4: vz4
    vx4: -m0*w04*dx04 - m1*w14*dx14 - m2*w24*dx24 - m3*w34*dx34 + m5*w45*dx45
    vy4: -m0*w04*dy04 - m1*w14*dy14 - m2*w24*dy24 - m3*w34*dy34 + m5*w45*dy45
    vz4: -m0*w04*dz04 - m1*w14*dz14 - m2*w24*dz24 - m3*w34*dz34 + m5*w45*dz45
    x5: vx5
    y5: vy5
    z5: vz5
    vx5: -m0*w05*dx05 - m1*w15*dx15 - m2*w25*dx25 - m3*w35*dx35 - m4*w45*dx45
    vy5: -m0*w05*dy05 - m1*w15*dy15 - m2*w25*dy25 - m3*w35*dy35 - m4*w45*dy45
    vz5: -m0*w05*dz05 - m1*w15*dz15 - m2*w25*dz25 - m3*w35*dz35 - m4*w45*dz45
time: {end: 30}
members:
  sample: {count: 256, seed: 2024}
  x1: {from: -3.7, to: -3.3}
  x2: {from: 8.8, to: 9.4}
