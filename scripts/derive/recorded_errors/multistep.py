"""The multirate linear multistep methods (section 6), with the start that docs/mathematics/multistep.md describes."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from .extrapolation import extrapolated
from .numerics import Array, Curve, Real, antiderivative, array, lagrange_basis, solve, through
from .problem import RATIO, START, Method, Slope, State, fast, slow

EXPLICIT_STRATEGIES = ["slowest-first", "fastest-first"]
STRATEGIES = [
    *EXPLICIT_STRATEGIES,
    "coupled-slowest-first",
    "coupled-fastest-first",
    "compound",
    "compound-fastest-first",
    "generalized-compound",
]


@dataclass
class Formula:
    """new = of_values . values + h (of_slopes . slopes + implicit f(new)), where the latest of the past comes first."""

    order: int
    of_values: Array
    of_slopes: Array
    implicit: Real

    @staticmethod
    def of(base: str, order: int) -> "Formula":
        if base == "bdf":
            alpha = lagrange_basis(range(0, -order - 1, -1))[:, 1]
            return Formula(order, -alpha[1:] / alpha[0], array([]), 1 / alpha[0])
        latest = 1 if base == "am" else 0
        beta = array([sum(antiderivative(row)) for row in lagrange_basis(range(latest, latest - order, -1))])
        return Formula(order, array([1]), beta[latest:], beta[0] * latest)


@dataclass
class Past:
    """One state on an even grid, the latest first."""

    values: list[Real]
    slopes: list[Real]

    def then(self, value: Real, slope: Real) -> "Past":
        return Past([value, *self.values[:3]], [slope, *self.slopes[:3]])

    def next(self, formula: Formula, h: Real, f: Curve) -> Real:
        """The next value, where f gives the slope there."""
        known = formula.of_values @ self.values[: len(formula.of_values)]
        known += h * (formula.of_slopes @ self.slopes[: len(formula.of_slopes)])
        return solve(lambda new: known + h * formula.implicit * f(new), self.values[0])

    def polynomial(self, points: int) -> Curve:
        """Its argument counts steps of the grid from the latest value."""
        return through(range(0, -points, -1), self.values[:points])


@dataclass
class Pasts:
    slow: Past
    fine: Past
    """The fast state at the ends of the micro-steps,"""
    coarse: Past
    """and at those of the macro-steps."""


@dataclass
class MacroStep:
    formula: Formula
    m: int
    t: Real
    H: Real
    past: Pasts

    def slow_step(self, u_seen: Curve) -> Real:
        """The fast state that it sees may depend on its result."""
        return self.past.slow.next(self.formula, self.H, lambda v: slow(self.t + self.H, u_seen(v), v))

    def fast_step(self, past: Past, h: Real, t: Real, v: Real) -> Real:
        return past.next(self.formula, h, lambda u: fast(t, u, v))

    def micro_steps(self, v_seen: Curve, count: int) -> Past:
        """The slow state that they see is a function of the share of the macro-step."""
        fine, h = self.past.fine, self.H / self.m
        for i in range(1, count + 1):
            t, v = self.t + i * h, v_seen(i / self.m)
            u = self.fast_step(fine, h, t, v)
            fine = fine.then(u, fast(t, u, v))
        return fine

    def interpolant(self, v_end: Real) -> Curve:
        p = self.formula.order
        return through(range(1, 1 - p, -1), [v_end, *self.past.slow.values[: p - 1]])

    def solved(self, strategy: str) -> tuple[Past, Real]:
        """The micro-steps, and the slow state at the end."""
        p, m, end = self.formula.order, self.m, self.t + self.H
        extrapolant = self.past.slow.polynomial(p)
        match strategy:
            case "fastest-first":  # 6.2
                fine = self.micro_steps(extrapolant, m)
                return fine, self.slow_step(lambda _: fine.values[0])
            case "coupled-fastest-first":  # 6.4
                all_but_last = self.micro_steps(extrapolant, m - 1)
                last = partial(self.fast_step, all_but_last, self.H / m, end)
                v = self.slow_step(last)
                return all_but_last.then(last(v), fast(end, last(v), v)), v
            case "compound-fastest-first":  # 6.6 and 6.7, and then 6.2
                predicted = self.slow_step(partial(self.fast_step, self.past.coarse, self.H, end))
                fine = self.micro_steps(self.interpolant(predicted), m)
                return fine, self.slow_step(lambda _: fine.values[0])
            case "slowest-first":  # 6.3
                v = self.slow_step(lambda _: self.past.coarse.polynomial(p)(1))
            case "coupled-slowest-first":  # 6.5
                v = self.slow_step(lambda v: self.micro_steps(self.interpolant(v), m).values[0])
            case "compound":  # 6.6 and 6.7, and then 6.3b
                v = self.slow_step(partial(self.fast_step, self.past.coarse, self.H, end))
            case "generalized-compound":
                v = self.slow_step(lambda v: self.micro_steps(self.interpolant(v), 1).polynomial(p)(m - 1))
            case _:
                raise ValueError(strategy)
        return self.micro_steps(self.interpolant(v), m), v

    def taken(self, strategy: str) -> Pasts:
        """The slopes that it leaves at its end are those at its result, whatever each part saw of the other."""
        fine, v = self.solved(strategy)
        end, u = self.t + self.H, fine.values[0]
        fine.slopes[0] = fast(end, u, v)
        return Pasts(self.past.slow.then(v, slow(end, u, v)), fine, self.past.coarse.then(u, fine.slopes[0]))


def pasts_at(t: Real, u: Real, v: Real) -> Pasts:
    """All that a method of order 1 needs."""
    return Pasts(Past([v], [slow(t, u, v)]), Past([u], [fast(t, u, v)]), Past([u], [fast(t, u, v)]))


def first_pasts(base: str, order: int, strategy: str, H: Real) -> Pasts:
    """The first step is taken in pieces, and polynomials through their ends are continued into the past.

    The pieces are no longer than micro-steps, and order + 1 of their ends divide the step evenly.
    """
    euler = Formula.of("ab" if base == "ab" else "bdf", 1)

    def euler_step(t: Real, h: Real, u: Real, v: Real) -> State:
        fine, v = MacroStep(euler, 1, t, h, pasts_at(t, u, v)).solved(strategy)
        return fine.values[0], v

    stride = math.ceil(RATIO / (order + 1))
    h = H / (stride * (order + 1))
    ends = [(0 * H, *START)]
    for _ in range(stride * (order + 1)):
        t, u, v = ends[0]
        ends.insert(0, (t + h, *extrapolated(euler_step, order)(t, h, u, v)))

    def fitted(f: Slope, samples: list[tuple[Real, Real, Real]], count: int, spacing: Real) -> list[Real]:
        curve = through([t for t, _, _ in samples[:count]], [f(*sample) for sample in samples[:count]])
        return [curve(H - j * spacing) for j in range(order)]

    # A BDF, which steps from its values, fits them through one more end.
    values, spaced = order + (base == "bdf"), ends[::stride]
    return Pasts(
        slow=Past(fitted(lambda _t, _u, v: v, spaced, values, H), fitted(slow, spaced, order, H)),
        fine=Past(fitted(lambda _t, u, _v: u, ends, values, H / RATIO), fitted(fast, ends, order, H / RATIO)),
        coarse=Past(fitted(lambda _t, u, _v: u, spaced, order, H), fitted(fast, spaced, order - 1, H)),
    )


def multistep(base: str, order: int, strategy: str, H: Real) -> Iterator[State]:
    formula = Formula.of(base, order)
    if order == 1:
        past = MacroStep(formula, RATIO, 0, H, pasts_at(0 * H, *START)).taken(strategy)
    else:
        past = first_pasts(base, order, strategy, H)
    for n in itertools.count(1):
        yield past.fine.values[0], past.slow.values[0]
        past = MacroStep(formula, RATIO, n * H, H, past).taken(strategy)


def methods() -> dict[str, Method]:
    return {
        f"mr-{base}{order}-{strategy}": partial(multistep, base, order, strategy)
        for base, lowest in [("ab", 1), ("am", 2), ("bdf", 1)]
        for order in range(lowest, 5)
        for strategy in (EXPLICIT_STRATEGIES if base == "ab" else STRATEGIES)
    }
