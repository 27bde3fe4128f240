# The pendulum with an oscillator of examples/pendulum.yaml, over a span in which rounding errors stay below 1e-12.
model:
  parameters: {g: 9.81, l: 0.01, m_pendulum: 1, m_oscillator: 100, k: 5, mu: 0.1}
  states: {alpha: 0.5, omega: 0, x: 0.1, v: 0}
  let:
    F: k*(x - l*sin(alpha)) + mu*(v - l*omega*cos(alpha))
  rhs:
    alpha: omega
    omega: (cos(alpha)*F - m_pendulum*g*sin(alpha)) / (m_pendulum*l)
    x: v
    v: -F / m_oscillator
time: {end: 0.5}
members:
  sample: {count: 2048, seed: 2024}
  alpha: {from: 0.2, to: 1.5}
