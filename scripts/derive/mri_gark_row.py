"""Derives mri-gark-row2 and mri-gark-row3, and prints their coefficients as JSON.

The conditions are those of section 9.6 of Günther and Sandu's survey with q = 0, for which its three coupling
conditions suffice. The fast ODEs need abscissae that rise to 1, which the published W-methods of order 3 lack, so the
base methods are derived too. Both are stiffly accurate and L-stable. Their embedded solutions halve an infinitely
stiff component.
"""

import json
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def solve(residuals: Callable[[Array], Array], x: Array) -> Array:
    """Gauss-Newton with the shortest steps, so that whatever the conditions leave free stays near the start.

    The conditions are cubic at most, so long differences give their exact slopes. The rounding of short ones would
    move the free coefficients, and differently on each processor.
    """

    def slope(d: Array) -> Array:
        return (8 * (residuals(x + d) - residuals(x - d)) - residuals(x + 2 * d) + residuals(x - 2 * d)) / 12

    for _ in range(100):
        jacobian = np.column_stack([slope(d) for d in np.eye(x.size)])
        x = x - np.linalg.lstsq(jacobian, residuals(x), rcond=1e-8)[0]
    if np.abs(residuals(x)).max() > 1e-14:
        raise ArithmeticError("the conditions were not met")
    return x


def w_conditions(b: Array, alpha: Array, gamma: Array, order: int) -> list[float]:
    """The defects of weights b as a W-method, whose order holds with any matrix in place of the Jacobian."""
    c, g = alpha.sum(axis=1), gamma.sum(axis=1)
    by_order = [
        [b.sum() - 1],
        [b @ c - 1 / 2, b @ g],
        [b @ c**2 - 1 / 3, b @ alpha @ c - 1 / 6, b @ alpha @ g, b @ gamma @ c, b @ gamma @ g],
    ]
    return [float(defect) for defects in by_order[:order] for defect in defects]


def base_method(order: int, diagonal: float, abscissae: list[float]) -> tuple[Array, Array]:
    stages = len(abscissae)
    below = np.tril_indices(stages, -1)

    def unpack(x: Array) -> tuple[Array, Array]:
        alpha, gamma = np.zeros((stages, stages)), diagonal * np.eye(stages)
        alpha[below], gamma[below] = np.split(x, 2)
        return alpha, gamma

    def residuals(x: Array) -> Array:
        alpha, gamma = unpack(x)
        fixed = list(alpha.sum(axis=1) - abscissae)
        return np.array(fixed + w_conditions(alpha[-1] + gamma[-1], alpha, gamma, order))

    start = np.full(len(below[0]), 1 / order)
    return unpack(solve(residuals, np.concatenate([start, 0 * start])))


def embedding(alpha: Array, gamma: Array, order: int) -> Array:
    def residuals(b_hat: Array) -> Array:
        at_infinity = 1 - b_hat @ np.linalg.solve(alpha + gamma, np.ones(len(alpha)))
        return np.array([*w_conditions(b_hat, alpha, gamma, order - 1), at_infinity - 1 / 2])

    return solve(residuals, alpha[-1] + gamma[-1])


def coupling(alpha: Array, gamma: Array, order: int) -> Array:
    """r[k][i]: a straight path from each stage's weights to the next one's, bent in the last stage for order 3."""
    before = np.vstack([np.zeros(len(alpha)), alpha[:-1]])
    r = np.array([before, alpha - before, 0 * alpha])
    if order < 3:
        return r[:2]
    c, g = alpha.sum(axis=1), gamma.sum(axis=1)

    def bent(w: Array) -> Array:
        path = r.copy()
        path[1, -1, :-1] += w
        path[2, -1, :-1] -= w
        return path

    def residuals(w: Array) -> Array:
        mean = np.diff(c, prepend=0) @ np.tensordot([1, 1 / 2, 1 / 3], bent(w), axes=1)
        return np.array([w.sum(), mean @ c - 1 / 6, mean @ g])

    return bent(solve(residuals, np.zeros(len(alpha) - 1)))


def derive(order: int, diagonal: float, abscissae: list[float]) -> dict[str, object]:
    alpha, gamma = base_method(order, diagonal, abscissae)
    arrays = {"alpha": alpha, "gamma": gamma, "b": alpha[-1] + gamma[-1], "b_hat": embedding(alpha, gamma, order)}
    return {name: array.tolist() for name, array in {**arrays, "r": coupling(alpha, gamma, order)}.items()}


if __name__ == "__main__":
    methods = {
        "mri-gark-row2": derive(2, 1 / 4, [0, 1 / 2, 1]),
        "mri-gark-row3": derive(3, 1 / 2, [0, 2 / 5, 3 / 5, 1]),
    }
    print(json.dumps(methods, indent=1))
