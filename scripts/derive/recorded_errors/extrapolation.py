"""Extrapolation of Euler's methods (section 8)."""

from collections.abc import Callable
from functools import partial

from . import euler
from .numerics import Real, array
from .problem import Method, State, Step, derivatives, fast, one_step, slow


def extrapolated(base: Step, order: int) -> Step:
    """Equations 8.4 and 8.5, with n_j = j."""

    def step(t: Real, H: Real, u: Real, v: Real) -> State:
        above: list[Real] = []
        for j in range(1, order + 1):
            y = u, v
            for i in range(j):
                y = base(t + i * H / j, H / j, *y)
            row = [array(y)]
            for k, entry in enumerate(above, start=1):
                row.append(row[-1] + (row[-1] - entry) * (j - k) / k)
            above = row
        return tuple(above[-1])

    return step


def extrapolated_linear(is_compound: bool, order: int) -> Step:
    """All the rows of a step take the derivatives at its start."""

    def step(t: Real, H: Real, u: Real, v: Real) -> State:
        base = partial(euler.linearly_implicit, is_compound=is_compound, frozen=derivatives(t, u, v))
        return extrapolated(base, order)(t, H, u, v)

    return step


def single_rate_euler(t: Real, H: Real, u: Real, v: Real) -> State:
    return u + H * fast(t, u, v), v + H * slow(t, u, v)


def methods() -> dict[str, Method]:
    families: dict[str, Callable[[int], Step]] = {
        "forward-euler": partial(extrapolated, euler.forward),
        "backward-euler": partial(extrapolated, euler.fully_coupled),
        "linear-euler-slowest-first": partial(extrapolated_linear, False),
        "linear-euler-compound": partial(extrapolated_linear, True),
    }
    found = {
        f"extrapolated-{name}{suffix}": one_step(family(order))
        for name, family in families.items()
        for suffix, order in [("-2", 2), ("-3", 3), ("-4", 4), ("", 5)]
    }
    # At a tolerance near round-off, no state settles before the last of MURX's six rows.
    return found | {"murx": one_step(extrapolated(single_rate_euler, 6))}
