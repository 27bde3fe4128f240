# Three coupled states, each ten times as fast as the one before, and a method for each. The solution is
# x = sqrt(2 + cos(t)), y = sqrt(2 + cos(w t)), z = sqrt(2 + cos(w^2 t)).
model:
  parameters: {w: 10}
  states: {x: sqrt(3), y: sqrt(3), z: sqrt(3)}
  let:
    p: (x^2 - 2 - cos(t)) / (2*x)
    q: (y^2 - 2 - cos(w*t)) / (2*y)
    r: (z^2 - 2 - cos(w^2*t)) / (2*z)
  slow:
    x: -p + 0.5*q + 0.1*r - sin(t)/(2*x)
  fast:
    y: p - 5*q + r - w*sin(w*t)/(2*y)
  faster:
    z: p + 2*q - 50*r - w^2*sin(w^2*t)/(2*z)
time: {end: 2, save: {count: 5}}
solver:
  method: mri-gark-erk33a
  inner: [mri-gark-erk33a, tsit5]
