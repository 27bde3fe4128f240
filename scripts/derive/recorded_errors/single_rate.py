"""Explicit Runge-Kutta and Rosenbrock methods and the BDF, on the whole problem."""

import functools
import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np

from .definitions import defined
from .numerics import Array, Real, array, lagrange_basis, padded, solve_linear, solve_system
from .problem import START, Method, State, Step, derivatives, one_step, whole


@functools.cache
def butcher_tables() -> dict[str, tuple[Array, Array, Array]]:
    """c, a and b of each explicit method."""
    return {
        heading[0]: (array(c), padded(a, len(c), len(c)), padded(b, len(c)))
        for heading, c, a, b, *_ in defined("explicit_rk_definitions")
    }


def explicit_step(name: str, f: Any, t: Real, h: Real, y: Real) -> Real:
    """Of y' = f(t, y), for a number or a vector."""
    c, a, b = butcher_tables()[name]
    k = np.zeros((len(c), *np.shape(y)), dtype=np.longdouble)
    for i in range(len(c)):
        k[i] = h * f(t + c[i] * h, y + a[i] @ k)
    return y + b @ k


def explicit(name: str) -> Step:
    return lambda t, H, u, v: tuple(explicit_step(name, whole, t, H, array([u, v])))


def rosenbrock(gamma: float, c: Any, d: Any, a: Any, C: Any, m: Any) -> Step:
    """The transformed form (Hairer and Wanner, Solving Ordinary Differential Equations II, section IV.7)."""
    s = len(c)
    d, a, C, m = padded(d, s), padded(a, s, s), padded(C, s, s), padded(m, s)

    def step(t: Real, H: Real, u: Real, v: Real) -> State:
        y = array([u, v])
        J, f_t = derivatives(t, u, v)
        k = padded([], s, 2)
        for i in range(s):
            right = whole(t + c[i] * H, y + a[i] @ k) + C[i] @ k / H + H * d[i] * f_t
            k[i] = solve_linear(np.eye(2) / (H * gamma) - J, right)
        return tuple(y + m @ k)

    return step


def implicit_stage(t: Real, known: Array, weight: Real) -> Array:
    """The state with y = known + weight f(t, y)."""
    return solve_system(lambda y: known + weight * whole(t, y), known, weight * derivatives(t, *known)[0])


def bdf(order: int, starter: Method) -> Method:
    """Its first `order` steps are the starter's."""
    alpha = lagrange_basis(range(-order, 1))[:, 1]

    def states(H: Real) -> Iterator[State]:
        past = [START, *itertools.islice(starter(H), order)]
        yield from past[1:]
        for n in itertools.count(order + 1):
            known = -alpha[:-1] @ array(past[-order:]) / alpha[-1]
            past.append(tuple(implicit_stage(n * H, known, H / alpha[-1])))
            yield past[-1]

    return states


def methods() -> dict[str, Method]:
    found = {name: one_step(explicit(name)) for name in butcher_tables()}
    for heading, *coefficients in defined("rosenbrock_definitions"):
        found[heading[0]] = one_step(rosenbrock(*coefficients[:6]))
    return found | {"bdf": bdf(5, found["rodas5p"])}
