"""The methods of section 3 on their default base, with the start that docs/mathematics/finite-ratio.md describes."""

import itertools
import math
from collections.abc import Iterator
from functools import partial

from .numerics import Curve, Real, polynomial, through
from .problem import RATIO, START, Method, State, fast, slow
from .single_rate import explicit_step

BASE, ORDER = "bs3", 3
FAST, SLOW = 0, 1


def slope(part: int, other: Curve, t: Real, own: Real) -> Real:
    """Equation 3.1."""
    return fast(t, own, other(t)) if part == FAST else slow(t, other(t), own)


def advance(part: int, other: Curve, times: list[Real], own: Real) -> list[Real]:
    values = [own]
    for t, end in itertools.pairwise(times):
        values.append(explicit_step(BASE, partial(slope, part, other), t, end - t, values[-1]))
    return values


def grid(t: Real, H: Real, steps: int) -> list[Real]:
    return [t + H * i / steps for i in range(steps + 1)]


def spline(times: list[Real], values: list[Real], slopes: list[Real]) -> Curve:
    """Hermite's cubics. The last goes on beyond its end."""
    h = times[1] - times[0]

    def value(t: Real) -> Real:
        i = min(max(int((t - times[0]) / h), 0), len(times) - 2)
        rise, left, right = values[i + 1] - values[i], h * slopes[i], h * slopes[i + 1]
        cubic = [values[i], left, 3 * rise - 2 * left - right, left + right - 2 * rise]
        return polynomial(cubic, (t - times[i]) / h)

    return value


def first_models(H: Real, degree: int) -> list[Curve]:
    """From constants, the first step is taken in `degree` pieces, slow part first, once for each order."""
    models = [through([0], [value]) for value in START]
    for _ in range(ORDER):
        for part, steps in [(SLOW, 1), (FAST, math.ceil(RATIO / degree))]:
            times = grid(0, H, steps * degree)
            models[part] = through(times[::steps], advance(part, models[1 - part], times, START[part])[::steps])
    return models


def interpolating(strategy: str, is_spline: bool, H: Real) -> Iterator[State]:
    models = first_models(H, 3 if is_spline else ORDER - 1)
    for n in itertools.count(1):
        t, old = n * H, models.copy()
        yield old[FAST](t), old[SLOW](t)
        for part in (FAST, SLOW) if strategy == "fastest-first" else (SLOW, FAST):
            other = (old if strategy == "decoupled" else models)[1 - part]
            times = grid(t, H, RATIO if part == FAST else 1)
            values = advance(part, other, times, old[part](t))
            if is_spline:
                slopes = [slope(part, other, *point) for point in zip(times, values, strict=True)]
                models[part] = spline(times, values, slopes)
            else:
                earlier = [t - j * H for j in range(ORDER - 1)]
                models[part] = through([t + H, *earlier], [values[-1], *map(old[part], earlier)])


def methods() -> dict[str, Method]:
    return {
        f"{coupling}-{strategy}": partial(interpolating, strategy, coupling == "spline")
        for coupling in ("polynomial", "spline")
        for strategy in ("slowest-first", "fastest-first", "decoupled")
    }
