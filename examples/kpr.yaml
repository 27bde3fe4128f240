# The Kværnø-Prothero-Robinson problem, whose solution is u = sqrt(3 + cos(w t)), v = sqrt(2 + cos(t)).
model:
  parameters: {w: 20}
  states: {u: 2, v: sqrt(3)}
  let:
    p: (u^2 - 3 - cos(w*t)) / (2*u)
    q: (v^2 - 2 - cos(t)) / (2*v)
  fast:
    u: -10*p - 8.1*q - w*sin(w*t)/(2*u)
  slow:
    v: 0.9*p - q - sin(t)/(2*v)
time: {end: 1, save: [0.5, 1]}
members:
  w: {from: 10, to: 40, count: 1000}
solver: {method: mri-gark-erk33a, inner: tsit5, rtol: 1e-6, atol: 1e-9}
events:
  dip: {when: u - 1.5, direction: down}
