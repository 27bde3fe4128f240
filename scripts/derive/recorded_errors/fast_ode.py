"""The fast ODE of an infinitesimal method, solved to round-off by Gauss collocation."""

from collections.abc import Sequence

import numpy as np
from numpy.polynomial import legendre

from .numerics import Array, Real, antiderivative, array, polynomial, solve_system, through
from .problem import State, fast

STAGES = 10
"""Order 20, for intervals over which the fast state turns through about one radian at most."""


def gauss_table() -> tuple[Array, Array, Array]:
    """c, a and b. NumPy's nodes are doubles, which Newton's method refines."""
    series = array([0] * STAGES + [1])
    x = array(legendre.leggauss(STAGES)[0])
    x -= legendre.legval(x, series) / legendre.legval(x, legendre.legder(series))
    c = array((1 + x) / 2)
    b = array(1 / ((1 - x * x) * legendre.legval(x, legendre.legder(series)) ** 2))
    basis = [through(c, unit) for unit in array(np.eye(STAGES))]
    return c, array([[end * b @ lagrange(end * c) for lagrange in basis] for end in c]), b


C, A, B = gauss_table()


def along(t: Real, length: Real, u: Real, path: Sequence[Real] | Array) -> Real:
    """u at t + length, while v is the polynomial `path` in an x that runs from 0 to 1 meanwhile."""
    times, v = t + C * length, polynomial(path, C)
    # The fast slope falls by about 10 for each unit of u.
    slope = -10 * length * A
    stages = solve_system(lambda U: u + length * (A @ fast(times, U, v)), u + 0 * C, slope)
    return u + length * (B @ fast(times, stages, v))


def forced(t: Real, length: Real, u: Real, v: Real, forcing: Sequence[Real] | Array) -> State:
    """The state at t + length, while dv/dx is the polynomial `forcing`."""
    path = [v, *antiderivative(forcing)[1:]]
    return along(t, length, u, path) if length else u, sum(path)
