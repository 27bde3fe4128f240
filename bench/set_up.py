"""Measures what comes before the first step: a call of a Model, its sensitivities, and the set-up of large cases.

Usage: OMP_NUM_THREADS=1 scripts/python bench/set_up.py     (with SciPy, and an idle core)
"""

import json
import resource
import statistics
import subprocess
import tempfile
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp

import hemiola

PROGRAM = Path(hemiola.__file__).parent / "bin/hemiola"
ROUNDS = 9

Timed = Callable[[], float]


def compare(title: str, one: Timed, other: Timed) -> None:
    """The two run alternately."""
    pairs = [(one(), other()) for _ in range(ROUNDS)]
    ratios = [a / b for a, b in pairs]
    a, b = map(statistics.median, zip(*pairs, strict=True))
    print(f"{title}: {a:.3g} s / {b:.3g} s = {statistics.median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})")


def timed(call: Callable[[], object], number: int) -> Timed:
    call()
    return lambda: timeit.timeit(call, number=number) / number


def short_call() -> None:
    model = hemiola.Model(lambda t, y, p: [y[1], -p["k"] * y[0]], [1, 0], params={"k": 2.0})
    compare(
        "Model.solve / solve_ivp",
        timed(lambda: model.solve((0, 1e-9), params={"k": 2.5}), 2000),
        timed(lambda: solve_ivp(lambda t, y: [y[1], -2.5 * y[0]], (0, 1e-9), [1, 0]), 2000),
    )


def sensitivities() -> None:
    """A random network of 30 states and 60 reactions."""
    random = np.random.default_rng(1)
    links, k = random.integers(30, size=(60, 3)), 10 ** random.uniform(-1, 2, 60)

    def network(_t: Any, y: Any, p: Any) -> list[Any]:
        slopes = [0.1 - 0.1 * x for x in y]
        for j, (a, b, c) in enumerate(links):
            rate = p[j] * y[a] * y[b] / (1 + y[a])
            slopes[a], slopes[c] = slopes[a] - rate, slopes[c] + rate
        return slopes

    plain = hemiola.Model(network, np.ones(30), params=k)
    with_tangents = hemiola.Model(network, np.ones(30), params=k, sensitivities="params")
    compare(
        "60 sensitivities / 61 members",
        timed(lambda: with_tangents.solve((0, 10), t_eval=20), 3),
        timed(lambda: plain.solve((0, 10), params=k * (1 + 1e-6 * np.eye(61, 60)), t_eval=20), 3),
    )


def chain_through_program(folder: Path, states: int, command: list[str]) -> Timed:
    """A chain of reaction and diffusion, with the default method, over a span too short to count."""
    rhs = {f"u{i}": f"u{max(i - 1, 0)} - 2*u{i} + u{min(i + 1, states - 1)} - 0.1*u{i}^2" for i in range(states)}
    case = folder / f"{states}.json"
    case.write_text(json.dumps({"model": {"states": dict.fromkeys(rhs, 1), "rhs": rhs}, "time": {"end": 1e-9}}))

    def cpu_seconds() -> float:
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        subprocess.run([PROGRAM, *command, case], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before

    return cpu_seconds


def large_cases() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for command in ("check", "run"):
            for states in (1_000, 10_000):
                runs = (chain_through_program(Path(folder), n, [command]) for n in (10 * states, states))
                compare(f"hemiola {command}, {10 * states} / {states} states", *runs)
    print(f"most memory: {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1e3:.0f} MB")


if __name__ == "__main__":
    short_call()
    sensitivities()
    large_cases()
