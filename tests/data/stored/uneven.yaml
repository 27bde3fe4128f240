# The files beside this one were stored in version 1 of their formats, and must open in every later release. The two
# runs of this case were stopped while its third member, the costly one, was under way.
model:
  parameters: {k: 1, w: 0}
  states: {u: 1, v: 0}
  rhs: {u: -k*u, v: w*cos(w*t)}
time: {end: 1}
members: uneven.csv
solver: {method: tsit5}
