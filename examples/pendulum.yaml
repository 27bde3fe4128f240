# A short pendulum on a heavy, softly sprung mass: Example 1 of Günther and Sandu, "Multirate methods for ordinary
# differential equations". The pendulum swings 140 times as fast as the mass.
model:
  parameters: {g: 9.81, l: 0.01, m_pendulum: 1, m_oscillator: 100, k: 5, mu: 0.1}
  states: {alpha: 0.5, omega: 0, x: 0.1, v: 0}
  let:
    F: k*(x - l*sin(alpha)) + mu*(v - l*omega*cos(alpha))
  fast:
    alpha: omega
    omega: (cos(alpha)*F - m_pendulum*g*sin(alpha)) / (m_pendulum*l)
  slow:
    x: v
    v: -F / m_oscillator
time: {end: 2, save: {count: 21}}
members:
  alpha: {from: 0.2, to: 1.5, count: 64}
solver: {method: mri-gark-erk45a, inner: dp8}
events:
  upright: {when: alpha, direction: down}
