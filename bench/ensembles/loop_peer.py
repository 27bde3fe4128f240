"""Generates, compiles and runs a C++ loop for one model. $CXX and $CXXFLAGS are heeded."""

import ctypes
import functools
import os
import shlex
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from .equal_error import Candidate, Run, Trial, tolerance_at
from .equations import Equations
from .method_code import method_code
from .model_code import ModelCode
from .problem import Problem, describe

FLAGS = "-std=c++17 -O3 -march=native -fno-math-errno -fno-trapping-math -ffp-contract=fast -fvisibility=hidden"


class Job(ctypes.Structure):
    _fields_ = (
        *((name, ctypes.c_void_p) for name in ("starts", "parameters", "finals")),
        ("members", ctypes.c_int64),
        *((name, ctypes.c_double) for name in ("start", "end", "rtol", "atol", "seconds", "steps")),
    )


def _compile(source: str) -> ctypes.CDLL:
    compiler = shlex.split(f"{os.environ.get('CXX', 'c++')} {FLAGS} {os.environ.get('CXXFLAGS', '')}")
    with tempfile.TemporaryDirectory() as folder:
        library = f"{folder}/loop.so"
        command = [*compiler, f"-I{Path(__file__).parent}", "-shared", "-fPIC", "-o", library, "-x", "c++", "-"]
        subprocess.run(command, input=source, text=True, check=True)
        return ctypes.CDLL(library)


class Loops:
    """One for each of these methods and numbers of packs, where 0 stands for scalar code."""

    def __init__(self, problem: Problem, equations: Equations, methods: list[str], packs: list[int]) -> None:
        self._problem = problem
        self._variants = [(method, count) for method in methods for count in packs]
        self._starts = problem.table(equations.states)
        self._parameters = problem.table(equations.parameters)
        self._columns = [list(equations.states).index(name) for name in problem.states]

        began = time.perf_counter()
        lines = ['#include "loop.hpp"', "using namespace peer;", ModelCode(equations).text()]
        lines += [method_code(method, len(equations.states), equations.needs_time) for method in methods]
        lines += ["#pragma GCC visibility push(default)", 'extern "C" int lanes() { return width; }']
        lines += [f'extern "C" void {m}_{c}(Job* job) {{ run<Model, {m}, {c}>(*job); }}' for m, c in self._variants]
        self._library = _compile("\n".join(lines))
        self._compile_seconds = time.perf_counter() - began
        self.lanes: int = self._library.lanes()

    def candidates(self, shares: list[float]) -> list[Candidate]:
        """With each atol, as a share of floor times rtol. Their time to compile is that of all the loops."""
        return [
            Candidate(
                functools.partial(self.at, method, count, atol_per_rtol),
                functools.partial(
                    describe, f"{method} on {count * self.lanes} lanes" if count else method, atol_per_rtol
                ),
                lambda _level: self._compile_seconds,
            )
            for method, count in self._variants
            for atol_per_rtol in (share * self._problem.floor for share in shares)
        ]

    def at(self, method: str, packs: int, atol_per_rtol: float, level: int) -> Run:
        def run() -> Trial:
            problem, rtol, finals = self._problem, tolerance_at(level), np.full_like(self._starts, np.nan)
            arrays = (array.ctypes.data for array in (self._starts, self._parameters, finals))
            job = Job(*arrays, problem.members, problem.start, problem.end, rtol, atol_per_rtol * rtol)
            self._library[f"{method}_{packs}"](ctypes.byref(job))
            return Trial(job.seconds, finals[:, self._columns], round(job.steps))

        return run
