"""Times a traced model beside its case file, loops over SciPy's solvers, and diffrax under vmap, at equal error.

Usage: scripts/python bench/from_python.py     (after build/venv/bin/pip install scipy diffrax)

The problem is that of the benchmark `adaptive`. Everything runs on one core.
"""

import functools
import math
import os
import statistics
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

# Before the libraries count the cores, or their threads would wait for each other on this one.
# ruff: noqa: E402
os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})

import diffrax
import jax
import numpy as np
from numpy.typing import NDArray
from scipy.integrate import odeint, solve_ivp

import hemiola

jax.config.update("jax_enable_x64", True)

Floats = NDArray[np.float64]
Run = Callable[[float], Floats]

ERROR, END, MEMBERS, REPEATS = 1e-6, 2.0, 2048, 5
SAMPLE = 32  # A loop takes every 64th member, from the widest swing down, and its time is scaled.
ANGLES = np.random.default_rng(2024).permutation(np.linspace(0.2, 1.5, MEMBERS))
SAMPLED = np.argsort(-ANGLES)[:: MEMBERS // SAMPLE]
STARTS = np.column_stack([ANGLES, *(np.full(MEMBERS, value) for value in (0, 0.1, 0))])


def pendulum(y: Any, functions: Any) -> list[Any]:
    alpha, omega, x, v = y
    sine, cosine = functions.sin(alpha), functions.cos(alpha)
    force = 5 * (x - 0.01 * sine) + 0.1 * (v - 0.01 * omega * cosine)
    return [omega, (cosine * force - 9.81 * sine) / 0.01, v, -force / 100]


def traced(method: str, tolerance: float) -> Floats:
    result = hemiola.solve(
        lambda t, y: pendulum(y, np), (0, END), STARTS, method=method, rtol=tolerance, atol=tolerance
    )
    return result.y[:, -1]


def case_seconds(method: str, tolerance: float) -> float:
    """The integration alone, as `--stats` reports it."""
    solver = {"method": method, "rtol": tolerance, "atol": tolerance}
    changes = {"members.alpha": ANGLES, "solver": solver, "time.save": None, "events": None}
    return hemiola.run(Path(__file__).parents[1] / "examples/pendulum.yaml", changes).seconds


def scipy_loop(method: str, tolerance: float) -> Floats:
    def slope(t: float, y: Floats) -> list[float]:
        return pendulum(y.tolist(), math)

    return np.array(
        [solve_ivp(slope, (0, END), y0, method, rtol=tolerance, atol=tolerance).y[:, -1] for y0 in STARTS[SAMPLED]]
    )


def odeint_loop(_method: str, tolerance: float) -> Floats:
    """LSODA, without solve_ivp's Python at each step."""

    def slope(y: Floats, t: float) -> list[float]:
        return pendulum(y.tolist(), math)

    return np.array(
        [odeint(slope, y0, (0, END), rtol=tolerance, atol=tolerance, mxstep=10**6)[-1] for y0 in STARTS[SAMPLED]]
    )


@functools.cache
def compiled(method: str) -> Any:
    def one(y0: Any, tolerance: Any) -> Any:
        term = diffrax.ODETerm(lambda t, y, args: tuple(pendulum(y, jax.numpy)))
        controller = diffrax.PIDController(rtol=tolerance, atol=tolerance)
        solver = getattr(diffrax, method)()
        ends = diffrax.diffeqsolve(
            term,
            solver,
            0.0,
            END,
            None,
            tuple(y0),
            stepsize_controller=controller,
            max_steps=None,
            adjoint=diffrax.ForwardMode(),
        )
        return jax.numpy.concatenate(ends.ys)

    return jax.jit(jax.vmap(one, in_axes=(0, None)))


def under_vmap(method: str, tolerance: float) -> Floats:
    return np.asarray(compiled(method)(STARTS, tolerance))


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def fastest(solve: Callable[[str, float], Floats], methods: list[str], reference: Floats) -> tuple[str, float]:
    """The method, and the loosest tolerance in eighths of a decade, that reach the error soonest."""

    def loosest(run: Run) -> float:
        failing, passing = 40, 104
        while passing - failing > 1:
            middle = (failing + passing) // 2
            error = np.max(np.abs(run(10 ** (-middle / 8)) - reference) / (np.abs(reference) + 1))
            failing, passing = (failing, middle) if error <= ERROR else (middle, passing)
        return float(10 ** (-passing / 8)) if passing < 104 else math.nan

    found = [(method, loosest(functools.partial(solve, method))) for method in methods]
    return min((one for one in found if not math.isnan(one[1])), key=lambda one: seconds(lambda: solve(*one)))


def main() -> None:
    reference = under_vmap("Dopri8", 1e-14)
    ours = fastest(traced, ["dp8", "tsit5"], reference)
    loop = fastest(scipy_loop, ["DOP853", "LSODA"], reference[SAMPLED])
    lsoda = fastest(odeint_loop, ["LSODA"], reference[SAMPLED])
    mapped = fastest(under_vmap, ["Dopri8", "Tsit5"], reference)
    peers: dict[str, tuple[tuple[str, float], Callable[[], float]]] = {
        "the case file": (ours, lambda: case_seconds(*ours)),
        "a loop over solve_ivp": (loop, lambda: seconds(lambda: scipy_loop(*loop)) * MEMBERS / SAMPLE),
        "a loop over odeint": (lsoda, lambda: seconds(lambda: odeint_loop(*lsoda)) * MEMBERS / SAMPLE),
        "diffrax under vmap": (mapped, lambda: seconds(lambda: under_vmap(*mapped))),
    }
    print(f"The whole call of hemiola.solve, with {ours[0]} at {ours[1]:.1e}, beside")
    for name, ((method, tolerance), peer_seconds) in peers.items():
        pairs = [(seconds(lambda: traced(*ours)), peer_seconds()) for _ in range(REPEATS)]
        ratios = [theirs / own for own, theirs in pairs]
        print(
            f"  {name}, with {method} at {tolerance:.1e}: {statistics.median(ratios):.3g} "
            f"({min(ratios):.3g} to {max(ratios):.3g}), in {statistics.median(own for own, _ in pairs):.3g} s"
        )


if __name__ == "__main__":
    main()
