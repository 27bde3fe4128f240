# The problem of `gpu-kpr`.
model:
  parameters: {w: 20}
  states: {u: 2, v: sqrt(3)}
  let:
    p: (u^2 - 3 - cos(w*t)) / (2*u)
    q: (v^2 - 2 - cos(t)) / (2*v)
  fast: {u: -10*p - 8.1*q - w*sin(w*t)/(2*u)}
  slow: {v: 0.9*p - q - sin(t)/(2*v)}
time: {end: 2}
members: {w: {from: 20, to: 40, count: 4194304}}
solver: {method: mri-gark-erk33a, inner: bs3, step: 0.03125, ratio: 24}
