"""A drawn problem: many members of one model, whose terms each member splits in its own way, and their solutions."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

FAST, SLOW = 1.0, 0.0


def tightest_rtol(method):
    return {1: 1e-4, 2: 1e-6}.get(method["order"], 1e-8)


def bound_for(method):
    """On the error of an `ok` value, in units of the tolerance."""
    return 100 if method["order"] > 2 else 1000


class Stiffness(Enum):
    NONE = auto()
    FAST_PART = auto()
    SLOW_PART = auto()
    COUPLING = auto()  # A large term in one part nearly cancels a stiff one in the other.


class Draw:
    """Random values, one for each member."""

    def __init__(self, generator, members):
        self.generator = generator
        self.members = members

    def uniform(self, low, high):
        return self.generator.uniform(low, high, self.members)

    def log_uniform(self, low, high):
        return np.exp(self.uniform(np.log(low), np.log(high)))

    def among(self, *values):
        return self.generator.choice(values, self.members)

    def shares(self, *splits):
        """Takes these splits in turn. Each gives, for each term, the share of it that is in the fast part."""
        return np.array([splits[member % len(splits)] for member in range(self.members)]).T

    def any_shares(self, terms):
        return [self.among(FAST, FAST, SLOW, SLOW, 0.5) for _ in range(terms)]


@dataclass
class Problem:
    """y' is the sum of `terms(t, y, p)`, each of which is a state's index and what it adds to that state's slope."""

    terms: Callable
    shares: list  # For each term and member, how much of it is in the fast part. The rest is in the slow part.
    params: dict
    exact: Callable  # The states at the times t, as exact(t, p), where p holds a column for each parameter.
    end: float
    saves: int = 2  # Evenly spaced, from the start to the end.
    event: Callable | None = None
    event_time: np.ndarray | None = None
    stiffness: Stiffness = Stiffness.NONE
    is_for_implicit_methods: bool = False

    def applies_to(self, method):
        return not self.is_for_implicit_methods or (
            method["stiff"] and (method["stiff_fast"] or not method["finite_ratio"])
        )

    def suits(self, method):
        is_single_rate = method["family"] == "single-rate" or method["name"] == "murx"
        match self.stiffness:
            case Stiffness.NONE:
                return True
            case Stiffness.SLOW_PART:
                return method["stiff"]
            case Stiffness.FAST_PART:
                return method["stiff"] if is_single_rate else method["stiff_fast"] or not method["finite_ratio"]
            case Stiffness.COUPLING:
                return method["stiff"] and (is_single_rate or method["family"].startswith("spc-"))

    def solution(self, t):
        """By member, time and state."""
        columns = {name: values[:, None] for name, values in self.params.items()}
        return np.stack(np.broadcast_arrays(*self.exact(t, columns)), axis=-1)

    def errors(self, result, rtol, atol):
        """Each member's largest, in units of the tolerance. That of an event's time is rtol times the span."""
        exact = self.solution(result.t)
        errors = (np.abs(result.y - exact) / (atol + rtol * np.abs(exact))).max(axis=(1, 2))
        if self.event is None:
            return errors
        return np.maximum(errors, np.abs(result.t_events[0] - self.event_time) / (rtol * self.end))

    def arguments(self, is_slow_part_implicit=False):
        """For `hemiola.solve`."""

        def part(weight):
            def slopes(t, y, p):
                sums = [0] * len(y)
                for k, (state, term) in enumerate(self.terms(t, y, p)):
                    if np.any(weight(self.shares[k])):
                        sums[state] += weight(p[f"share{k}"]) * term
                return sums

            return slopes

        return {
            "fast": part(lambda share: share),
            "slow_implicit" if is_slow_part_implicit else "slow": part(lambda share: 1 - share),
            "params": self.params | {f"share{k}": share for k, share in enumerate(self.shares)},
            "y0": self.solution(np.zeros(1))[:, 0],
            "t_span": (0, self.end),
            "t_eval": self.saves,
            "events": self.event,
        }
