"""Runs the program as a user would. The build folder is HEMIOLA_BUILD, or build/ in the checkout."""

import csv
import io
import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

import cantera
import numpy as np
import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("HEMIOLA_BUILD", ROOT / "build"))


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def rows(self):
        return list(csv.DictReader(io.StringIO(self.out)))

    def column(self, name):
        return np.array([float(row[name] or "nan") for row in self.rows])

    def states(self, species):
        return np.column_stack([self.column(name) for name in ["T", *(f"Y_{s}" for s in species)]])


class Program:
    root = ROOT
    build = BUILD

    def __init__(self, folder):
        self.folder = folder

    def __call__(self, *arguments, tool="hemiola", **options):
        command = [BUILD / "bin" / tool, *map(str, arguments)]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False, **options)
        assert "Sanitizer" not in done.stderr, done.stderr
        assert "runtime error" not in done.stderr, done.stderr
        return Outcome(done.returncode, done.stdout, done.stderr)

    def catalog(self, backend="openmp", keeping=()):
        """The methods to sweep on a back end, as support/catalog.hpp chooses them, and those named."""
        methods = json.loads(self("methods", "--json").out)
        is_sampled = backend != "openmp" or "HEMIOLA_SAMPLE_METHODS" in os.environ
        if not is_sampled or "HEMIOLA_ALL_METHODS" in os.environ:
            return methods
        few = {}
        for method in sorted(methods, key=lambda method: abs(method["order"] - 3)):
            is_alone = method["family"] == "single-rate" or method["name"] in {"murx", *keeping}
            few.setdefault(
                method["name"] if is_alone else (method["family"], method["stiff"], method["stiff_fast"]), method
            )
        return list(few.values())

    @staticmethod
    def cantera_file(name):
        return Path(cantera.__file__).parent / "data" / name

    def write(self, name, content):
        if isinstance(content, dict):
            content = json.dumps(content, indent=1)
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def write_table(self, name, columns, rows):
        return self.write(name, "\n".join(",".join(map(str, row)) for row in [columns, *rows]))

    def run(self, case, *arguments, status=0, **options):
        """Runs a case given as a path, as text or as a dictionary."""
        path = case if isinstance(case, Path) else self.write("case.yaml", case)
        outcome = self("run", path, *arguments, **options)
        assert outcome.status == status, outcome.err
        return outcome


@pytest.fixture
def hemiola(tmp_path):
    return Program(tmp_path)


@pytest.fixture
def case():
    """A small valid case, for a test to change."""
    mechanism = str(ROOT / "examples/hydrogen-burke.yaml")
    return {
        "reactor": {"mechanism": mechanism, "T": 1200, "P": "1 atm", "X": {"H2": 2, "O2": 1, "N2": 3.76}},
        "time": {"end": 1e-4},
        "solver": {"rtol": 1e-5},
    }
