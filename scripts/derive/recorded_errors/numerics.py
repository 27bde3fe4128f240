"""Equations and polynomials in long double, which keeps this package's own rounding out of the errors."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.longdouble]
Real: TypeAlias = Any
"""A number, or an array of numbers that are each treated alike."""
Curve = Callable[[Real], Real]

CONVERGED = 100 * np.finfo(np.longdouble).eps


def array(values: Any) -> Array:
    return np.array(values, dtype=np.longdouble)


def padded(rows: Sequence[Any] | Array, *shape: int) -> Array:
    """An array from nested lists that leave out their trailing zeros."""
    full = np.zeros(shape, dtype=np.longdouble)
    for i, row in enumerate(rows):
        full[i] = padded(row, *shape[1:]) if len(shape) > 1 else row
    return full


def solve(g: Curve, x: Real) -> Real:
    """The number near x with x = g(x), by the secant method."""
    residual = g(x) - x
    change = residual
    for _ in range(50):
        x = x + change
        if abs(change) < CONVERGED:
            return x
        before, residual = residual, g(x) - x
        if abs(residual) < CONVERGED / 10:
            return x
        change *= residual / (before - residual)
    raise ArithmeticError("the secant method does not converge")


def solve_system(g: Callable[[Array], Array], x: Array, slope: Array | None = None) -> Array:
    """The vector near x with x = g(x). An approximate Jacobian of g speeds the iteration up."""
    inverse = np.eye(len(x)) if slope is None else np.linalg.inv(np.eye(len(x)) - slope.astype(float))
    for _ in range(200):
        change = inverse @ (g(x) - x)
        x = x + change
        if np.abs(change).max() < CONVERGED:
            return x
    raise ArithmeticError("the iteration does not converge")


def solve_linear(matrix: Array, right: Array) -> Array:
    """Two equations, by Cramer's rule, since LAPACK has no long double."""
    (a, b), (c, d) = matrix
    determinant = a * d - b * c
    return array([(d * right[0] - b * right[1]) / determinant, (a * right[1] - c * right[0]) / determinant])


def polynomial(coefficients: Sequence[Real] | Array, x: Real) -> Real:
    """The lowest power comes first."""
    total = 0 * x
    for coefficient in coefficients[::-1]:
        total = total * x + coefficient
    return total


def antiderivative(coefficients: Sequence[Real] | Array) -> list[Real]:
    """The one that is 0 at 0."""
    return [0, *(coefficient / (k + 1) for k, coefficient in enumerate(coefficients))]


def through(nodes: Sequence[Real] | Array, values: Sequence[Real] | Array) -> Curve:
    """The polynomial through these points, in Newton's form."""
    nodes, differences = list(nodes), list(values)
    for k in range(1, len(nodes)):
        for i in range(len(nodes) - 1, k - 1, -1):
            differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - k])

    def value(x: Real) -> Real:
        total = differences[-1]
        for i in range(len(nodes) - 2, -1, -1):
            total = total * (x - nodes[i]) + differences[i]
        return total

    return value


def lagrange_basis(nodes: Sequence[Real] | Array) -> Array:
    """Row j has the coefficients of the polynomial that is 1 at node j and 0 at the others."""
    basis = []
    for j, node in enumerate(nodes):
        row = array([1])
        for other in np.delete(array(nodes), j):
            row = np.convolve(row, array([-other, 1])) / (node - other)
        basis.append(row)
    return array(basis)
