"""heyoka's Taylor methods: in batch mode as a peer, and in extended precision as the reference."""

import functools
import math
import time
from typing import Any

import heyoka
import numpy as np

from .equal_error import Candidate, ErrorOf, Floats, Run, Side, Trial, fastest, or_tighter
from .problem import Problem, evaluate

# So that the time to compile is that of a first run.
heyoka.llvm_state.set_diskcache_enabled(False)
heyoka.llvm_state.set_memcache_limit(0)

LANES: int = heyoka.recommended_simd_size()


class Heyoka:
    def __init__(self, problem: Problem) -> None:
        model = problem.document["model"]
        values = problem.values("parameters")
        varied = {name: value for name, value in values.items() if name in problem.inputs}
        self._problem = problem
        self._starts = problem.table(problem.values("states"))
        self._parameters = problem.table(varied)
        self._is_large = len(problem.states) > 10
        self._compile_seconds: dict[tuple[int, int], float] = {}

        if problem.name == "outer-planets":
            # Its own form of these equations is faster than the case's, and has the states in the same order.
            self._system = heyoka.model.nbody(6, masses=[values[f"m{i}"] for i in range(6)], Gconst=values["G"])
            return
        names = {name: heyoka.expression(name) for name in model["states"]} | values
        names |= {name: heyoka.par[i] for i, name in enumerate(varied)}
        names |= {"t": heyoka.time, "sin": heyoka.sin, "cos": heyoka.cos, "sqrt": heyoka.sqrt}
        for name, text in model.get("let", {}).items():
            names[name] = evaluate(text, names)
        self._system = [(names[name], evaluate(model["rhs"][name], names)) for name in model["states"]]

    def reference(self) -> Floats:
        real = np.longdouble
        if np.finfo(real).eps >= np.finfo(float).eps:
            raise RuntimeError("the reference needs a long double that is more precise than a double")
        solver = heyoka.taylor_adaptive(
            self._system, self._starts[0].astype(real), fp_type=real, tol=real(1e-18), compact_mode=self._is_large
        )
        finals = np.empty_like(self._starts)
        for member, start in enumerate(self._starts):
            solver.time, solver.state[:], solver.pars[:] = real(self._problem.start), start, self._parameters[member]
            solver.propagate_until(real(self._problem.end))
            finals[member] = solver.state
        return finals

    def fastest(self, error_of: ErrorOf, error: float) -> Side:
        """Compact mode, which compiles sooner and runs slower, is not tried."""
        candidates = [self._candidate(packs * LANES) for packs in ((1, 2) if self._is_large else (1, 2, 4, 8))]
        return or_tighter(fastest(candidates, error_of, error, math.ceil(1 - math.log(error / 100) / 2)), error_of)

    def _candidate(self, size: int) -> Candidate:
        return Candidate(
            functools.cache(functools.partial(self._prepare, size)),
            lambda order: f"order {order:.1f}, batches of {size}, fast_math",
            lambda order: self._compile_seconds[size, order],
        )

    def _prepare(self, size: int, order: int) -> Run:
        """The tolerance has no effect but through the order, which is ceil(1 - ln(tolerance) / 2)."""
        problem = self._problem

        def batches(table: Floats) -> Floats:
            return table.reshape(problem.members // size, size, table.shape[1]).transpose(0, 2, 1).copy()

        starts, parameters = batches(self._starts), batches(self._parameters)
        began = time.perf_counter()
        solver: Any = heyoka.taylor_adaptive_batch(
            self._system, starts[0], tol=math.exp(3 - 2 * order), fast_math=True, force_avx512=True
        )
        self._compile_seconds[size, order] = time.perf_counter() - began
        state, pars, set_time, propagate = solver.state, solver.pars, solver.set_time, solver.propagate_until

        def loop(end: float) -> Trial:
            finals = np.empty_like(starts)
            began = time.perf_counter()
            for start, own, final in zip(starts, parameters, finals, strict=True):
                state[:], pars[:] = start, own
                set_time(problem.start)
                propagate(end)
                final[:] = state
            return Trial(time.perf_counter() - began, finals.transpose(0, 2, 1).reshape(self._starts.shape))

        # A caller in C++ would not pay for the loop, so its time over an empty span is taken off.
        idle = min(loop(problem.start).seconds for _ in range(5))

        def run() -> Trial:
            trial = loop(problem.end)
            return trial._replace(seconds=trial.seconds - idle)

        return run
