"""The infinitesimal methods without tables: those of Adams (section 9.1), and splitting."""

import itertools
from collections.abc import Iterator

from . import infinitesimal
from .fast_ode import along, forced
from .numerics import Real, array, lagrange_basis
from .problem import START, Method, State, one_step, slow

STARTERS = {1: "mri-gark-forward-euler", 2: "mri-gark-erk22a", 3: "mri-gark-erk33a", 4: "mri-gark-erk45a"}


def forward_euler(t: Real, H: Real, u: Real, v: Real) -> State:
    """Equation 9.2."""
    return along(t, H, u, [v]), v + H * slow(t, u, v)


def lie(t: Real, H: Real, u: Real, v: Real) -> State:
    v = v + H * slow(t, u, v)
    return along(t, H, u, [v]), v


def strang(t: Real, H: Real, u: Real, v: Real) -> State:
    def heun(t: Real, h: Real, u: Real, v: Real) -> Real:
        first = slow(t, u, v)
        return v + h / 2 * (first + slow(t + h, u, v + h * first))

    v = heun(t, H / 2, u, v)
    u = along(t, H, u, [v])
    return u, heun(t + H / 2, H / 2, u, v)


def adams(order: int, corrects: bool, starter: Method) -> Method:
    """Equation 9.6, and with a corrector 9.9. The starter steps until there are enough slopes."""
    known = order - corrects
    predictor, corrector = lagrange_basis(range(1 - known, 1)), lagrange_basis(range(1 - known, 2))

    def states(H: Real) -> Iterator[State]:
        y, first_states = START, starter(H)
        S = []
        for n in itertools.count():
            t, (u, v) = n * H, y
            S.append(H * slow(t, u, v))
            if len(S) < known:
                y = next(first_states)
            else:
                y = forced(t, H, u, v, array(S[-known:]) @ predictor)
                if corrects:
                    y = forced(t, H, u, v, array([*S[-known:], H * slow(t + H, *y)]) @ corrector)
            yield y

    return states


def methods() -> dict[str, Method]:
    tabulated = infinitesimal.methods()
    return (
        {"mri-forward-euler": one_step(forward_euler), "lie": one_step(lie), "strang": one_step(strang)}
        | {f"mri-ab{order}": adams(order, False, tabulated[STARTERS[order]]) for order in (1, 2, 3, 4)}
        | {f"mri-am{order}": adams(order, True, tabulated[STARTERS[order]]) for order in (2, 3, 4)}
    )
