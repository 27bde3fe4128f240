"""The benchmark `non-stiff`."""

import functools
from collections.abc import Callable, Iterator

from .equal_error import fastest
from .problem import Problem
from .rows import Comparison, Heading, Row, geometric_mean

PROBLEMS = ["lorenz", "pendulum", "duffing", "outer-planets"]
TARGETS = {1e-4: 2, 1e-8: 1.25, 1e-12: 1}
METHODS = ["dp8", "vern9", "tsit5", "dp5"]


def non_stiff(is_chosen: Callable[[str], bool]) -> Iterator[Row]:
    names = list(filter(is_chosen, PROBLEMS))
    if not names:
        return
    # No other benchmark needs heyoka.
    from .heyoka_peer import LANES, Heyoka

    comparisons: dict[float, list[Comparison]] = {error: [] for error in TARGETS}
    for name in names:
        problem = Problem(name, floor=1)
        peer = Heyoka(problem)
        error_of = functools.partial(problem.error_of, reference=peer.reference())
        for error, found in comparisons.items():
            heading = Heading("non-stiff", f"heyoka's batch mode on {name}, error {error:.0e}", None, LANES)
            ours = fastest(problem.candidates(METHODS, [1, 0.01]), error_of, error)
            found.append(Comparison(heading, ours, peer.fastest(error_of, error)))
            yield found[-1].row
    for error, target in TARGETS.items() if names == PROBLEMS else ():
        heading = Heading("non-stiff", f"heyoka's batch mode, geometric mean, error {error:.0e}", target, LANES)
        yield geometric_mean(heading, comparisons[error])
