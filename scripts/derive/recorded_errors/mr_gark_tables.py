"""The couplings of the MR-GARK and MR-GARK-ROW methods. The micro-step is counted by `n`, from 1."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .definitions import defined, tables
from .mr_gark import Base, Coupling, m, mprk2, multirate
from .numerics import Array, array, padded
from .problem import Method, Step, one_step


def midpoint() -> Step:
    """Equation 5.15, which holds for an even m."""
    base = Base.of([[0.5]], [1])
    return multirate(base, base, lambda n: Coupling([[0]], [[1]]) if n <= m // 2 else Coupling([[1]], [[0]]))


def sdirk2() -> Step:
    """Equations 5.20 and 5.21."""
    g = 1 - np.sqrt(np.longdouble(2)) / 2
    b = [1 - g, g]
    base = Base.of([[g], b], b)
    return multirate(
        base, base, lambda n: Coupling([[(n - 1 + g) / m], b if n == m else [n / m]], [[m * g if n == 1 else 0], b])
    )


def sdirk3() -> Step:
    """Equation 5.17, and the coefficients that follow it."""
    g = np.longdouble("0.43586652150845899942")
    b = [-3 * g**2 / 2 + 4 * g - 1 / 4, 3 * g**2 / 2 - 5 * g + 5 / 4, g]
    base = Base.of([[g], [(1 - g) / 2, g], b], b)
    p, q = 6 * g**2 - 24 * g + 5, 6 * g**3 - 30 * g**2 - 15 * g + 5

    def couple(n: int) -> Coupling:
        a = padded([], 3, 3)
        a[0, 0] = p * (2 * g**2 + 2 * g * (n - 1) + (n - 1) ** 2) - 8 * g**3 * m**2 - q * m * (g + n - 1)
        a[0, 1] = -5 * (n - 1) ** 2 + 12 * g**4 * (m - 1) + 4 * g**3 * (m - 1) * (3 * n + 4 * m - 17)
        a[0, 1] += g**2 * (-6 * n**2 + 68 * n + (82 - 72 * n) * m - 72) + 2 * g * (n - 1) * (14 * n + 5 * m - 19)
        a[0, 2] = -4 * g * ((n - 1) ** 2 + 2 * g**2 * (m - 1) ** 2 - 2 * g * (n - 1) * (2 * m - 1))
        a[1, 0] = p * (g * (n + 1) + (n - 1) * n) - 8 * g**3 * m**2 - q * m * (g + 2 * n - 1) / 2
        a[1, 1] = g * (28 * n**2 - 33 * n + 5 * (2 * n - 1) * m - 5)
        a[1, 1] += 2 * g**3 * (8 * m**2 - 3 * (n + 1) + 3 * (2 * n - 7) * m)
        a[1, 1] += 6 * g**4 * m - 5 * (n - 1) * n + g**2 * (-6 * n**2 + 34 * n + (41 - 72 * n) * m + 28)
        a[1, 2] = -4 * g * ((n - 1) * n + 2 * g**2 * (m - 1) * m + g * (n + (2 - 4 * n) * m + 1))
        a[2, 0] = (-36 * g**5 + 252 * g**4 + 20 * n**2 - 4 * g**3 * (8 * m**2 + 6 * n * m + 129)) / 4
        a[2, 0] += (24 * g**2 * (n**2 + 5 * n * m + 13) + g * (-96 * n**2 + 60 * n * m - 69) - 20 * n * m + 5) / 4
        a[2, 1] = (36 * g**5 - 276 * g**4 - 5 * (4 * n**2 + 1) + g**3 * (64 * m**2 + 48 * n * m + 588)) / 4
        a[2, 1] += (-12 * g**2 * (2 * n**2 + 24 * n * m + 29) + g * (112 * n**2 + 40 * n * m + 73)) / 4
        a[2, 2] = g * (6 * g**3 - 4 * n**2 - 2 * g**2 * (4 * m**2 + 9) + g * (16 * n * m + 9) - 1)
        return Coupling(a / ((g - 1) * (6 * g**2 - 20 * g + 5) * m**2))

    return multirate(base, base, couple, predicts=True)


def radau() -> Step:
    """Section 5.6.3 and Example 4, on Radau IIA."""
    base = Base.of(array([[5, -1], [9, 3]]) / 12, [3 / 4, 1 / 4])
    bar, eta = array([[1 / 3, 0], [2 - m, m - 1]]), array([3 / 2, -1 / 2])
    return multirate(base, base, lambda n: Coupling((bar + (n - 1) * eta) / m, m * bar * (n == 1)))


def explicit3(c: float) -> Step:
    """Section 5.7.4, where c is the second abscissa."""
    base = Base.of(
        [[], [c], [(3 * c**2 - 3 * c + 1) / (c * (3 * c - 2)), (c - 1) / (c * (3 * c - 2))]],
        [(3 * c - 1) / (6 * c), -1 / (6 * (c - 1) * c), (3 * c - 2) / (6 * (c - 1))],
    )
    L = int(c * m)

    def couple(n: int) -> Coupling:
        if n <= L:
            x = c * n * (c * (4 * L - 3) - 3 * L + 3) / ((c - 1) * (3 * c**2 + 4 * c + 1) * (L + 1))
            fast_slow = [[(n - 1 + abscissa) / m] for abscissa in (0, c, 1)]
            return Coupling(fast_slow, [[], [2 * x + c * m / L, -x, -x], [2 * x, -x, -x]])
        x = (2 * n - 1) / (12 * c * (L - m)) + (1 - 2 * n) / (12 * c * (L + m))
        z = (c * (3 * L - 4) - 3 * L + 3) / (6 * c - 4)
        fast_slow = [[x + (2 * n - 1) / (2 * m), -x + (2 * abscissa - 1) / (2 * m)] for abscissa in (0, c, 1)]
        return Coupling(fast_slow, [[], [], [n / (3 * c - 2) + z + m / (m - L), n / (2 - 3 * c), -z]])

    return multirate(base, base, couple)


def tabulated(fast_base: Any, slow_base: Any, micro_step: Callable[[int, int], Any]) -> Step:
    return multirate(Base.of(*fast_base), Base.of(*slow_base), lambda n: Coupling(*micro_step(m, n)))


def on_dense_output(base: Base, mu: Array, n: int) -> Coupling:
    """A micro-step that reads a finished slow step as a function of time, v + sum_jk mu[k, j] theta^(k + 1) S_j."""
    powers = np.arange(1, len(mu) + 1)
    theta = (n - 1 + base.a.sum(axis=1)) / m
    rate = (powers * ((n - 1) / m) ** (powers - 1)) @ mu
    return Coupling(theta[:, None] ** powers @ mu, gamma_fast_slow=np.outer(base.gamma.sum(axis=1) / m, rate))


def compound_first_step(base: Base, mu: Array, D: Array) -> Step:
    """Equation 7.10. D corrects it to order 3."""
    first = Coupling(base.a / m + (1 - m) * D / m**2, m * base.a + m * (m - 1) * D, base.gamma / m, m * base.gamma)
    return multirate(base, base, lambda n: first if n == 1 else on_dense_output(base, mu, n))


def alternating(fast_base: Base, slow_base: Base, first_with_slow_terms: int) -> Step:
    """Sections 7.2, 7.4 and 7.5, for two stages.

    The micro-steps follow the line of the first slow stage, and the second slow stage sees where they end. In the
    linear terms, each part sees the other's first slope.
    """

    def couple(n: int) -> Coupling:
        return Coupling(
            [[(n - 1) / m], [n / m]],
            [[], fast_base.b],
            fast_base.gamma.sum(axis=1, keepdims=True) / m * (n >= first_with_slow_terms),
            slow_base.gamma.sum(axis=1, keepdims=True) * m * (n == 1),
        )

    return multirate(fast_base, slow_base, couple)


def linearly_implicit() -> dict[str, Step]:
    g = 1 + 1 / np.sqrt(np.longdouble(2))
    heun = Base.of([[], [1]], [0.5, 0.5])
    ros2 = Base(heun.a, heun.b, array([[g, 0], [-2 * g, g]]))
    found = {
        "mr-row-imex-ros2": alternating(heun, ros2, 1),
        "mr-row-fsc-ros2": alternating(ros2, ros2, 1),
        "mr-row-decoupled-ros2": alternating(ros2, ros2, 2),
    }
    ros34pw2, its_mu, its_D = defined("ros34pw2")
    for name, base, mu, D in [("ros2", ros2, [ros2.b], 0 * ros2.a), ("ros34pw2", Base.of(*ros34pw2), its_mu, its_D)]:
        found[f"mr-row-cfs-{name}"] = compound_first_step(base, array(mu), padded(D, *base.a.shape))
        found[f"mr-row-spc-{name}"] = multirate(base, base, partial(on_dense_output, base, array(mu)), predicts=True)
    return found


def methods() -> dict[str, Method]:
    steps: dict[str, Step] = {
        "mprk2": mprk2,
        "mr-gark-midpoint": midpoint(),
        "mr-gark-sdirk2": sdirk2(),
        "mr-gark-sdirk3": sdirk3(),
        "mrk-radau3": radau(),
        "mr-gark-ex3-ex3-3s": explicit3(0.5),
    }
    steps |= {name: tabulated(*members) for name, members in tables("decoupled_mr_gark_definitions")}
    return {name: one_step(step) for name, step in (steps | linearly_implicit()).items()}
