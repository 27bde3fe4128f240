"""Integrates thousands of ODEs at once, each with a fast and a slow part.

- `solve` takes your own equations, as Python functions or SymPy expressions.
- `Model` compiles them once, to be solved many times.
- `solve_reactors` and `solve_cells` take a mechanism of gas-phase chemistry.
- `run` takes a case file.

Each returns a `Result`, which `hemiola.plot` draws.
"""

from . import _checks  # noqa: F401  Before anything that this processor may be unable to run.

# isort: split
from . import plot
from ._cases import InputError, run
from ._core import Method, methods
from ._core import version as __version__
from ._device import DeviceResult
from ._model import Model
from ._reactors import solve_cells, solve_reactors
from ._result import Occurrences, Result, Steps
from ._solve import solve
from ._tracing import TraceError, where

__all__ = [
    "DeviceResult",
    "InputError",
    "Method",
    "Model",
    "Occurrences",
    "Result",
    "Steps",
    "TraceError",
    "__version__",
    "methods",
    "plot",
    "run",
    "solve",
    "solve_cells",
    "solve_reactors",
    "where",
]
