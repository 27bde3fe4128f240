"""MR-GARK and MR-GARK-ROW methods (sections 5 and 7), as one tableau whose stages are all solved at once."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .numerics import Array, Real, array, padded, solve_system
from .problem import RATIO, State, Step, derivatives, fast, slow

m = RATIO


@dataclass
class Base:
    """A Runge-Kutta method, or with gamma a Rosenbrock method."""

    a: Array
    b: Array
    gamma: Array

    @staticmethod
    def of(a: Any, b: Any, _b_hat: Any = (), gamma: Any = ()) -> "Base":
        s = len(a)
        return Base(padded(a, s, s), padded(b, s), padded(gamma, s, s))


@dataclass
class Coupling:
    """How one micro-step and the slow stages see each other."""

    fast_slow: Any
    slow_fast: Any = ()
    gamma_fast_slow: Any = ()
    gamma_slow_fast: Any = ()


class Tableau:
    """Equations 5.1 and 7.1. Each stage belongs to one part, and k is its slope times the length of its own step."""

    def __init__(self, stages: int) -> None:
        self.part = np.zeros(stages, dtype=int)  # 0 for fast and 1 for slow.
        self.length, self.b, self.c, self.d = padded([], 4, stages)  # The length, c and d are in units of H.
        self.a, self.gamma = padded([], 2, stages, stages)

    def place(self, at: slice, base: Base, part: int, start: Real, length: Real) -> None:
        self.part[at], self.length[at], self.b[at] = part, length, base.b
        self.c[at], self.d[at] = start + length * base.a.sum(axis=1), length * base.gamma.sum(axis=1)
        self.a[at, at], self.gamma[at, at] = base.a, base.gamma

    def couple(self, rows: slice, columns: slice, a: Any, gamma: Any = ()) -> None:
        shape = self.a[rows, columns].shape
        self.a[rows, columns], self.gamma[rows, columns] = padded(a, *shape), padded(gamma, *shape)

    def step(self, t: Real, H: Real, u: Real, v: Real) -> State:
        is_slow = self.part == 1
        J, f_t = derivatives(t, u, v)
        L = J[np.ix_(self.part, self.part)]
        T, h = t + self.c * H, self.length * H

        def stages(k: Array) -> Array:
            U, V = u + self.a @ (k * ~is_slow), v + self.a @ (k * is_slow)
            f = np.where(is_slow, slow(T, U, V), fast(T, U, V))
            return array(h * (f + (L * self.gamma) @ k + H * self.d * f_t[self.part]))

        k = solve_system(stages, 0 * h, h[:, None] * L * (self.a + self.gamma))
        return u + self.b @ (k * ~is_slow), v + self.b @ (k * is_slow)


def multirate(fast_base: Base, slow_base: Base, couple: Callable[[int], Coupling], predicts: bool = False) -> Step:
    """Equations 5.5 and 7.4, with micro-steps from 1 to m.

    If it predicts, the slow stages are those of a step of the whole problem, whose fast stages have no weight (7.11).
    """
    s, S = len(fast_base.b), len(slow_base.b)
    tableau = Tableau(m * s + S + predicts * S)
    macro = slice(m * s, m * s + S)
    tableau.place(macro, slow_base, 1, 0, 1)
    for i in range(m):
        micro, coupling = slice(i * s, (i + 1) * s), couple(i + 1)
        tableau.place(micro, fast_base, 0, np.longdouble(i) / m, np.longdouble(1) / m)
        tableau.a[micro, : i * s] = np.tile(fast_base.b, i)
        tableau.couple(micro, macro, coupling.fast_slow, coupling.gamma_fast_slow)
        tableau.couple(macro, micro, coupling.slow_fast, coupling.gamma_slow_fast)
    if predicts:
        predictor = slice(m * s + S, None)
        tableau.place(predictor, slow_base, 0, 0, 1)
        tableau.b[predictor] = 0
        tableau.couple(macro, predictor, slow_base.a, slow_base.gamma)
        tableau.couple(predictor, macro, slow_base.a, slow_base.gamma)
    return tableau.step


def mprk2(t: Real, H: Real, u: Real, v: Real) -> State:
    """Section 5.6.2, on Heun's method. Both parts are taken at the same states, and the slow one restarts each time."""
    h, rise = H / m, 0
    for i in range(m):
        F, S = h * fast(t + i * h, u, v), H * slow(t, u, v)
        rise += (S + H * slow(t + H, u + F, v + S)) / (2 * m)
        u = u + (F + h * fast(t + (i + 1) * h, u + F, v + S)) / 2
    return u, v + rise
