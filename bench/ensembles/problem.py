"""A case file of bench/cases, as Hemiola solves it and as its peers read it."""

import functools
import json
import math
import time
from pathlib import Path
from typing import Any

import numpy as np
from ruamel.yaml import YAML

import hemiola

# Unlike hemiola.run, these keep a case, and whatever has been compiled for it, from one run to the next.
from hemiola._cases import read_source, run_case

from .equal_error import Candidate, Floats, Run, Trial, tolerance_at

CASES = Path(__file__).parents[1] / "cases"


def read_yaml(path: Path) -> Any:
    return YAML(typ="safe", pure=True).load(path)


def evaluate(text: object, names: dict[str, Any]) -> Any:
    """An expression of a case, in whichever kind of number the names are."""
    return eval(str(text).replace("^", "**"), {"__builtins__": {}}, names)


class Problem:
    def __init__(self, name: str, floor: float, changes: dict[str, str] | None = None) -> None:
        """An error is relative to |y| + `floor`. The `changes` are those of `hemiola run --set`."""
        self.name = name
        self.floor = floor
        self.path = CASES / f"{name}.yaml"
        self.document = read_yaml(self.path)
        self.start = float(self.document["time"].get("start", 0))
        self.end = float(self.document["time"]["end"])
        self._changes = [f"{key}={value}" for key, value in (changes or {}).items()]
        self._set_up_seconds: dict[str, float] = {}
        case = read_source(self.path, self._changes)
        self.states = case.state_names
        self.inputs = case.inputs()
        self.members = max(map(len, self.inputs.values()), default=1)

    def values(self, section: str) -> dict[str, float]:
        """The model's `parameters` or `states`, which may use the parameters above them."""
        known = self.values("parameters") if section == "states" else {}
        texts = self.document["model"].get(section, {})
        for name, text in texts.items():
            known[name] = float(evaluate(text, known))
        return {name: known[name] for name in texts}

    def table(self, defaults: dict[str, float]) -> Floats:
        """These states or parameters, with a row for each member."""
        table = np.empty((self.members, len(defaults)))
        for column, (name, value) in enumerate(defaults.items()):
            table[:, column] = self.inputs.get(name, value)
        return table

    def error_of(self, finals: Floats, reference: Floats) -> float:
        error = float(np.max(np.abs(finals - reference) / (np.abs(reference) + self.floor)))
        return math.inf if math.isnan(error) else error

    def candidates(self, methods: list[str], shares: list[float]) -> list[Candidate]:
        """Hemiola with each of these methods that it has, and with each atol, as a share of floor times rtol."""
        known = {method.name for method in hemiola.methods()}
        return [
            Candidate(
                functools.cache(functools.partial(self._prepare, method, share * self.floor)),
                functools.partial(describe, method, share * self.floor),
                functools.partial(self._seconds_to_set_up, method),
            )
            for method in methods
            if method in known
            for share in shares
        ]

    def _seconds_to_set_up(self, method: str, _level: int) -> float:
        """What the first call with this method took besides its integration."""
        return self._set_up_seconds[method]

    def _prepare(self, method: str, atol_per_rtol: float, level: int) -> Run:
        began = time.perf_counter()
        rtol = tolerance_at(level)
        solver = json.dumps({"method": method, "rtol": rtol, "atol": atol_per_rtol * rtol})
        case = read_source(self.path, [*self._changes, f"solver={solver}"])
        case.prepare("")

        def run() -> Trial:
            result = run_case(case, None, False)
            finals = np.column_stack([result[name][:, -1] for name in self.states])
            return Trial(result.seconds, finals, int(result.counters["steps"].sum()))

        if method not in self._set_up_seconds:
            first = run().seconds
            self._set_up_seconds[method] = time.perf_counter() - began - min(first, run().seconds)
        return run


def describe(method: str, atol_per_rtol: float, level: float) -> str:
    return f"{method}, rtol {tolerance_at(level):.1e}, atol {atol_per_rtol:.0e} times that"
