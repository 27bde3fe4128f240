"""The infinitesimal methods that have tables. docs/mathematics.md has their formulas, with the same letters."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .definitions import tables
from .fast_ode import along, forced
from .numerics import Array, Real, array, padded, solve, solve_linear
from .problem import Method, Slope, State, Step, derivatives, one_step, slow, slow_explicit, slow_implicit, whole
from .single_rate import implicit_stage

POWERS = 4
"""The most coefficients that a polynomial in the fast time may have."""
k = np.arange(POWERS, dtype=np.longdouble)


def implicit_slow(f: Slope, t: Real, u: Real, known: Real, weight: Real) -> Real:
    return solve(lambda v: known + weight * f(t, u, v), known)


def mri_gark(c: Any, omega: Any, gamma: Any, *_: Any) -> Step:
    """Equation 9.10. A table with only one of omega and gamma applies it to the whole slow part."""
    s = len(c)
    f_E, f_I = (slow_explicit, slow_implicit) if omega and gamma else (slow, slow)
    c, omega, gamma = array(c), padded(omega, POWERS, s, s), padded(gamma, POWERS, s, s)

    def step(t: Real, H: Real, u: Real, v: Real) -> State:
        T = t + c * H
        explicit, implicit = padded([], 2, s)
        for i in range(1, s):
            explicit[i - 1], implicit[i - 1] = H * f_E(T[i - 1], u, v), H * f_I(T[i - 1], u, v)
            u, v = forced(T[i - 1], T[i] - T[i - 1], u, v, omega[:, i] @ explicit + gamma[:, i] @ implicit)
            v = implicit_slow(f_I, T[i], u, v, H * (gamma[:, i, i] / (k + 1)).sum())
        return u, v

    return step


def imex_mri_sr(c: Any, omega: Any, gamma: Any, *_: Any) -> Step:
    """Fish, Reynolds and Roberts (2024): each stage restarts from the step's start."""
    s = len(c)
    omega, gamma = padded(omega, POWERS, s, s), padded(gamma, s, s)

    def step(t: Real, H: Real, u0: Real, v0: Real) -> State:
        u, v = u0, v0
        S, implicit = padded([], 2, s)
        for i in range(1, s):
            T = t + c[i - 1] * H
            S[i - 1], implicit[i - 1] = H * slow(T, u, v), H * slow_implicit(T, u, v)
            u, v = forced(t, c[i] * H, u0, v0, omega[:, i] @ S)
            v = implicit_slow(slow_implicit, t + c[i] * H, u, v + gamma[i] @ implicit, H * gamma[i, i])
        return u, v

    return step


def merk(c: Any, omega: Any, *_: Any) -> Step:
    """Luan, Chinomona and Reynolds (2020). The forcing is a polynomial in the share of the whole step."""
    s = len(c)
    c, omega = array(c), padded(omega, POWERS, s, s)

    def step(t: Real, H: Real, u0: Real, v0: Real) -> State:
        u, v = u0, v0
        S = padded([], s)
        for i in range(1, s):
            S[i - 1] = H * slow(t + c[i - 1] * H, u, v)
            u, v = forced(t, c[i] * H, u0, v0, c[i] ** (k + 1) * (omega[:, i] @ S))
        return u, v

    return step


def spc_mri_gark(c: Any, a: Any, gamma: Any, *_: Any) -> Step:
    """Equation 9.19."""
    s = len(c)
    a, gamma = padded(a, s, s), padded(gamma, POWERS, s)

    def step(t: Real, H: Real, u: Real, v: Real) -> State:
        K = padded([], s, 2)
        for i in range(s):
            T = t + c[i] * H
            K[i] = H * whole(T, implicit_stage(T, array([u, v]) + a[i] @ K, H * a[i, i]))
        return forced(t, H, u, v, gamma @ K[:, 1])

    return step


def ipc_mri_gark(c: Any, a: Any, delta: Any, *_: Any) -> Step:
    """Equation 9.23. A stage takes its own slope at its prediction, and the earlier ones at their corrections."""
    s = len(c)
    a, delta = padded(a, s, s), padded(delta, POWERS, s, s)

    def step(t: Real, H: Real, u: Real, v: Real) -> State:
        y, reached = array([u, v]), t
        K, Z = padded([], s, 2), padded([], s)
        for i in range(s):
            T = t + c[i] * H
            Z[i] = implicit_stage(T, y + a[i] @ K, H * a[i, i])[1] - y[1]
            u, v = forced(reached, T - reached, u, v, delta[:, i] @ Z)
            K[i], reached = H * whole(T, array([u, v])), T
        return u, v

    return step


def rosenbrock_base(alpha: Any, gamma: Any, b: Any, *_: Any) -> tuple[Array, Array, Array]:
    s = len(alpha)
    return padded(alpha, s, s), padded(gamma, s, s), padded(b, s)


def mri_gark_ros(base: Any, r: Any) -> Step:
    """Equation 9.24, with q = 0. Time moves with the fast part, so only the derivative by v meets a slow stage."""
    alpha, gamma, b = rosenbrock_base(*base)
    r = padded(r, POWERS, len(b), len(b))

    def step(t: Real, H: Real, u: Real, v: Real) -> State:
        L = derivatives(t, u, v)[0][1, 1]
        S, reached = padded([], len(b)), t
        for i in range(len(b)):
            T = t + alpha[i].sum() * H
            u, reached = along(reached, T - reached, u, v * (k == 0) + r[:, i] @ S), T
            S[i] = H * (slow(T, u, v + alpha[i] @ S) + L * (gamma[i] @ S)) / (1 - H * gamma[i, i] * L)
        return u, v + b @ S

    return step


def spc_mri_gark_ros(base: Any, mu: Any, *_: Any) -> Step:
    """Equations 9.25 and 9.26."""
    alpha, gamma, b = rosenbrock_base(*base)
    mu = padded(mu, POWERS, len(b))

    def step(t: Real, H: Real, u: Real, v: Real) -> State:
        J, f_t = derivatives(t, u, v)
        K = padded([], len(b), 2)
        for i in range(len(b)):
            f = whole(t + alpha[i].sum() * H, array([u, v]) + alpha[i] @ K)
            right = f + J @ (gamma[i] @ K) + H * gamma[i].sum() * f_t
            K[i] = solve_linear(np.eye(2) - H * gamma[i, i] * J, H * right)
        return along(t, H, u, v * (k == 0) + mu @ K[:, 1]), v + b @ K[:, 1]

    return step


FAMILIES: dict[str, Callable[..., Step]] = {
    "explicit_mri_gark_definitions": mri_gark,
    "implicit_mri_gark_definitions": mri_gark,
    "imex_mri_gark_definitions": mri_gark,
    "imex_mri_sr_definitions": imex_mri_sr,
    "merk_definitions": merk,
    "spc_mri_gark_definitions": spc_mri_gark,
    "ipc_mri_gark_definitions": ipc_mri_gark,
    "mri_gark_ros_definitions": mri_gark_ros,
    "spc_mri_gark_ros_definitions": spc_mri_gark_ros,
}


def methods() -> dict[str, Method]:
    return {
        name: one_step(family(*members)) for function, family in FAMILIES.items() for name, members in tables(function)
    }
