# Every kind of part, operation and awkward name, for `hemiola generate`.
model:
  parameters: {double: 2, y: 0.5*double}
  states: {p: 0.3, NAN: -0.7, dydt: 1}
  let:
    Real: if(p < 0.35 and not NAN >= 0 or t == 7, 1, 2)
    one: 1
  slow:
    p: Real*tanh(NAN)^2 + 2^-p - sign(dydt)*floor(t) + max(0, atan2(p, NAN), one)/10
  slow-implicit:
    p: -double*sqrt(abs(p))
  fast:
    NAN: -(NAN - -p) - sinh(asin(p/9)) + min(cosh(p), exp(t))/(y + acos(0.1*p))
  faster:
    dydt: 30*cos(30*t) + log(2 + tan(p/9)) - dydt*(1 + p*p)^y
time: {end: 0.9}
solver: {method: imex-mri-gark3b, inner: [mri-gark-erk33a, rodas4], rtol: 1e-9, atol: 1e-9}
events:
  low: {when: dydt - 0.5, direction: down}
  late: {when: t - 0.8, stop: true}
