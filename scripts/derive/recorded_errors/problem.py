"""The Kværnø-Prothero-Robinson problem with w = 20, whose state u is fast and v slow, and what a method is."""

import itertools
from collections.abc import Callable, Iterator

import numpy as np

from .numerics import Array, Real, array

W = 20
RATIO = 4

State = tuple[Real, Real]
Slope = Callable[[Real, Real, Real], Real]
Step = Callable[[Real, Real, Real, Real], State]
"""From t, H, u and v to the state at t + H."""
Method = Callable[[Real], Iterator[State]]
"""From H to the states at H, 2 H and so on."""


def p(t: Real, u: Real) -> Real:
    return (u * u - 3 - np.cos(W * t)) / (2 * u)


def q(t: Real, v: Real) -> Real:
    return (v * v - 2 - np.cos(t)) / (2 * v)


def fast(t: Real, u: Real, v: Real) -> Real:
    return -10 * p(t, u) - 8.1 * q(t, v) - W * np.sin(W * t) / (2 * u)


def slow_implicit(t: Real, u: Real, v: Real) -> Real:
    return 0.9 * p(t, u) - q(t, v)


def slow_explicit(t: Real, _u: Real, v: Real) -> Real:
    return -np.sin(t) / (2 * v)


def slow(t: Real, u: Real, v: Real) -> Real:
    return slow_implicit(t, u, v) + slow_explicit(t, u, v)


def whole(t: Real, y: Array) -> Array:
    return array([fast(t, y[0], y[1]), slow(t, y[0], y[1])])


def derivatives(t: Real, u: Real, v: Real) -> tuple[Array, Array]:
    """The Jacobian of (fast, slow) by (u, v), and their derivatives by t. Complex steps give them to round-off."""
    tiny = 1e-30
    points = array([t, u, v])[:, None] + 1j * tiny * np.eye(3)
    columns = np.imag([fast(*points), slow(*points)]) / tiny
    return columns[:, 1:], columns[:, 0]


def exact(t: Real) -> State:
    return np.sqrt(3 + np.cos(W * t)), np.sqrt(2 + np.cos(t))


START = exact(np.longdouble(0))


def one_step(step: Step) -> Method:
    def states(H: Real) -> Iterator[State]:
        y = START
        for n in itertools.count():
            y = step(n * H, H, *y)
            yield y

    return states


def largest_error(method: Method, steps: int) -> float:
    H = np.longdouble(1) / steps
    computed = array(list(itertools.islice(method(H), steps)))
    return float(np.abs(computed.T - exact(H * np.arange(1, steps + 1))).max())
