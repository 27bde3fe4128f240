"""Finds the settings with which a solver reaches an error soonest.

A solver's accuracy is set by a whole number, its level: half decades of tolerance, or the order of a Taylor method. Its
time at an error is interpolated, in logarithms, between the two levels whose errors lie on either side.
"""

import functools
import math
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

LEVELS = range(2, 31)
DOUBT = 1.7  # One timing on a shared machine can be this much too long.


class Trial(NamedTuple):
    seconds: float
    finals: Floats  # (member, state), with NaN where a member failed.
    steps: int = 0  # Accepted ones, where they are known.


Run = Callable[[], Trial]
ErrorOf = Callable[[Floats], float]


class Candidate(NamedTuple):
    """One way to solve a problem, with its level still open."""

    at: Callable[[int], Run]
    settings: Callable[[float], str]
    set_up_seconds: Callable[[int], float]


class Point(NamedTuple):
    level: int
    error: float
    seconds: float
    steps: int


def tolerance_at(level: float) -> float:
    return float(10 ** (-level / 2))


def level_for(tolerance: float) -> int:
    return round(-2 * math.log10(tolerance))


def mean_seconds(run: Run, duration: float = 0.02) -> float:
    """Short runs are repeated."""
    times = [run().seconds]
    while sum(times) < duration and len(times) < 500:
        times.append(run().seconds)
    return sum(times) / len(times)


@dataclass
class Side:
    """A candidate at an error."""

    candidate: Candidate
    error: float
    loose: Point
    tight: Point  # The first that reaches the error.

    @property
    def share(self) -> float:
        """How far the error lies from the loose point to the tight one."""
        if not self.error < self.loose.error < math.inf:
            return 1
        return math.log(self.loose.error / self.error) / math.log(self.loose.error / self.tight.error)

    @property
    def settings(self) -> str:
        return self.candidate.settings(self.tight.level - 1 + self.share)

    def between(self, measure: Callable[[Point], float]) -> float:
        return float(measure(self.loose) ** (1 - self.share) * measure(self.tight) ** self.share)

    def seconds(self) -> float:
        return self.between(lambda point: mean_seconds(self.candidate.at(point.level)))


def _measure(candidate: Candidate, error_of: ErrorOf, level: int) -> Point:
    trial = candidate.at(level)()
    seconds = trial.seconds if trial.seconds > 0.1 else min(trial.seconds, candidate.at(level)().seconds)
    point = Point(level, error_of(trial.finals), seconds, trial.steps)
    print(f"  {candidate.settings(level):<64} error {point.error:7.1e}  {seconds:.3g} s", file=sys.stderr)
    return point


def bracket(candidate: Candidate, error_of: ErrorOf, error: float, level: int, limit: float = math.inf) -> Side | None:
    """Searches from this level on. Gives up when a run that misses the error takes more seconds than the limit."""
    measure = functools.partial(_measure, candidate, error_of)
    loose = tight = measure(level)
    while loose.error <= error and loose.level - 1 in LEVELS:
        loose, tight = measure(loose.level - 1), loose
    while tight.error > error:
        if tight.seconds > limit or tight.level + 1 not in LEVELS:
            return None
        loose, tight = tight, measure(tight.level + 1)
    return Side(candidate, error, loose, tight)


def _run_off(finalists: list[tuple[float, Side]]) -> Side:
    """They take turns, so that a slow spell of the machine meets them all, and each keeps its shortest time."""
    for _ in range(2 if len(finalists) > 1 else 0):
        finalists = [(min(seconds, side.seconds()), side) for seconds, side in finalists]
    return min(finalists, key=lambda finalist: finalist[0])[1]


def fastest(candidates: list[Candidate], error_of: ErrorOf, error: float, level: int | None = None) -> Side:
    """Each search starts from the level of the best so far, so list the likely winners first."""
    level = level or level_for(error)
    sides: list[tuple[float, Side]] = []
    best = math.inf
    for candidate in candidates:
        if side := bracket(candidate, error_of, error, level, DOUBT * best):
            seconds = side.between(lambda point: point.seconds)
            sides.append((seconds, side))
            if seconds < best:
                best, level = seconds, side.tight.level
    if not sides:
        raise RuntimeError(f"no settings reach the error {error:g}")
    return _run_off([(seconds, side) for seconds, side in sides if seconds <= DOUBT * best])


def or_tighter(side: Side, error_of: ErrorOf) -> Side:
    """For a solver that can be faster when it is more accurate than it need be."""
    points = [_measure(side.candidate, error_of, side.tight.level + more) for more in range(3)]
    sides = [Side(side.candidate, side.error, point, point) for point in points if point.error <= side.error]
    return _run_off([(math.inf, one) for one in [side, *sides]])
