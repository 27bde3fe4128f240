"""The benchmarks `small-stiff`, `box` and `one-member`, whose peers are generated loops.

The reference is a loop's own result at a far tighter tolerance. Hemiola shares no code with it, so its reaching the
error checks both sides.
"""

import functools
import os
from collections.abc import Callable, Iterator
from pathlib import Path

from .equal_error import Side, fastest, level_for
from .equations import read_model
from .kpp import read_box
from .loop_peer import Loops
from .problem import CASES, Problem
from .rows import Comparison, Heading, Row

FLOORS = {"rober": 1e-10, "hires": 1e-4, "pollu": 1e-10, "lorenz": 1}
ATOL_SHARES = [1, 100, 0.01]


def _sides(problem: Problem, loops: Loops, methods: list[str], error: float) -> tuple[Side, Side]:
    candidates = loops.candidates(ATOL_SHARES)
    reference = candidates[0].at(level_for(1e-5 * error))().finals
    error_of = functools.partial(problem.error_of, reference=reference)
    return fastest(problem.candidates(methods, ATOL_SHARES), error_of, error), fastest(candidates, error_of, error)


def small_stiff(is_chosen: Callable[[str], bool]) -> Iterator[Row]:
    for name in filter(is_chosen, ["rober", "hires", "pollu"]):
        problem = Problem(name, FLOORS[name])
        loops = Loops(problem, read_model(problem), ["rodas4"], [2, 1, 4] if len(problem.states) < 10 else [1])
        heading = Heading("small-stiff", f"a generated SIMD loop of rodas4 on {name}", 0.8, loops.lanes)
        yield Comparison(heading, *_sides(problem, loops, ["rodas4"], 1e-6)).row


def box(is_chosen: Callable[[str], bool]) -> Iterator[Row]:
    """SAPRC-99 if its files are there and it is not ruled out, and otherwise POLLU."""
    saprc = Path(os.environ.get("HEMIOLA_DATA", ""), "kpp/saprc99.def").resolve()
    if saprc.is_file() and is_chosen("saprc99"):
        mechanism, problem = saprc, Problem("saprc99", 1e-10, {"box.mechanism": str(saprc)})
    elif is_chosen("pollu"):
        problem = Problem("pollu-box", FLOORS["pollu"])
        mechanism = CASES / problem.document["box"]["mechanism"]
    else:
        return
    methods = ["rodas4", "rodas5p", "rodas3", "ros3"]
    loops = Loops(problem, read_box(problem, mechanism), methods, [0])
    heading = Heading("box", f"generated scalar Rosenbrock code on {mechanism.stem}", 0.6 * loops.lanes, loops.lanes)
    yield Comparison(heading, *_sides(problem, loops, methods, 1e-3)).row


def one_member(is_chosen: Callable[[str], bool]) -> Iterator[Row]:
    for name, method, error in (("lorenz", "tsit5", 1e-8), ("hires", "rodas4", 1e-6)):
        if is_chosen(name):
            problem = Problem(name, FLOORS[name], {"members": ""})
            loops = Loops(problem, read_model(problem), [method], [0])
            heading = Heading("one-member", f"a compiled scalar loop of {method} on {name}", 0.8, loops.lanes)
            yield Comparison(heading, *_sides(problem, loops, [method], error)).row
