"""`solve_reactors` and `solve_cells`, which write gas-phase chemistry as a case."""

import os
import re
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._cases import InputErrors, read_document, run_case
from ._documents import Floats, Members, SolverOptions, Span, as_text, floats, solver_section, time_section
from ._outcomes import Layout
from ._progress import ProgressBar
from ._result import Result

Quantity = ArrayLike | None
Composition = ArrayLike | Mapping[str, ArrayLike] | None
FilePath = str | os.PathLike[str]


@contextmanager
def _section_of(mechanism: Any, settings: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """The settings with a mechanism's file. Cantera's objects are written to one, and fill in the state."""
    section = {key: value for key, value in settings.items() if value is not None}
    if isinstance(mechanism, str | os.PathLike):
        yield section | {"mechanism": mechanism}
        return

    cantera = sys.modules.get("cantera")
    if cantera is None or not isinstance(mechanism, cantera.Solution | cantera.SolutionArray):
        raise TypeError(f"mechanism must be a path, or Cantera's Solution or SolutionArray, but is {mechanism!r:.80}")
    gas = mechanism if isinstance(mechanism, cantera.Solution) else mechanism._phase
    if any(gas.multiplier(r) != 1 for r in range(gas.n_reactions)):
        raise ValueError("Cantera's rate multipliers do not carry over; change the reaction with modify_reaction")
    state = {"T": mechanism.T, "P": mechanism.P}
    if not section.keys() & {"X", "Y", "fuel", "oxidizer", "phi"}:
        state["Y"] = mechanism.Y
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "Solution.yaml"
        gas.write_yaml(file, precision=17)
        # Without the date and the state, a mechanism that has not changed is known again by its bytes.
        file.write_bytes(re.sub(rb"(?m)^(date: .*\n|    state:\r?\n(      .*\n)+)", b"", file.read_bytes()))
        yield state | section | {"mechanism": file}


class _Reactor:
    """A case's `reactor`, less whatever differs between its members."""

    def __init__(self, given: Mapping[str, Any], members: Members) -> None:
        self._files = {key: given[key] for key in given.keys() & {"mechanism", "phase", "thermo"}}
        self._members = members
        self.section = self._split(given, "")

    def _split(self, given: Mapping[str, Any], prefix: str) -> dict[str, Any]:
        section = {}
        for key, value in given.items():
            if isinstance(value, str | os.PathLike) or key in {"fuel", "oxidizer"}:
                section[key] = value
            elif key in {"X", "Y"}:
                section[key] = self._composition(prefix + key, value)
            elif isinstance(value, Mapping):
                section[key] = self._split(value, f"{key}.")
            else:
                section[key] = self._members.common(prefix + key, value, prefix + key)
        return section

    def _composition(self, basis: str, given: Any) -> dict[str, Floats] | None:
        if isinstance(given, Mapping):
            amounts = {species: floats(amount, basis) for species, amount in given.items()}
        else:
            with InputErrors():
                species = _core.species_in(as_text(self._files))
            array = floats(given, basis)
            if array.shape[-1:] != (len(species),):
                raise ValueError(
                    f"{basis} must end in an axis of {len(species)} species, but has the shape {array.shape}"
                )
            amounts = dict(zip(species, np.moveaxis(array, -1, 0), strict=True))
        if all(amount.ndim == 0 for amount in amounts.values()):
            return amounts
        for name, amount in amounts.items():
            self._members.vary(f"{basis}.{name}", amount, f"{basis}.{name}" if isinstance(given, Mapping) else basis)
        return None


def solve_reactors(
    mechanism: Any,
    t_span: Span,
    *,
    T: Quantity = None,
    P: Quantity = None,
    X: Composition = None,
    Y: Composition = None,
    fuel: str | Mapping[str, float] | None = None,
    oxidizer: str | Mapping[str, float] | None = None,
    phi: Quantity = None,
    kind: str = "constant-pressure",
    wall: Mapping[str, Any] | None = None,
    residence_time: Quantity = None,
    inlet: Mapping[str, Any] | None = None,
    phase: str | None = None,
    thermo: FilePath | None = None,
    t_eval: ArrayLike | None = None,
    events: Mapping[str, Any] | None = None,
    sensitivities: str | None = None,
    backend: str | None = None,
    progress: bool | None = None,
    **options: Unpack[SolverOptions],
) -> Result:
    """Integrates homogeneous reactors of an ideal gas, and finds when they ignite.

    Any number may be an array. Arrays are broadcast against each other, and each element is a member, in C order.
    Units are SI; a single value may also be text with a unit, such as "1 atm".

    Args:
        mechanism: A Cantera YAML or CHEMKIN file; or Cantera's `Solution` or `SolutionArray`, whose state stands in
            for whichever of T, P and the composition are not given.
        t_span: The start and the end.
        T: The initial temperature.
        P: The initial pressure.
        X: Moles, to any scale: "CH4:1, O2:2", a dictionary, or an array whose last axis is the species.
        Y: Masses, likewise.
        fuel: With `oxidizer` and `phi`, in place of those: two mixtures in moles, and their equivalence ratio.
        oxidizer: See `fuel`.
        phi: See `fuel`.
        kind: "constant-pressure", "constant-volume" or "stirred".
        wall: `{"T": 300, "rate": 50}` adds rate * (T_wall - T) to dT/dt.
        residence_time: Of a stirred reactor.
        inlet: Its `T` and composition, as a dictionary with the keys above.
        phase: Which of a YAML file's phases; by default the first.
        thermo: A CHEMKIN file's thermodynamic data, unless they are inside it.
        t_eval: The times to save, or how many evenly spaced ones. By default, the start and the end.
        events: Further events as in a case, such as `{"hot": "T - 2000"}`.
        sensitivities: With "reactions", the result has its `ignition_sensitivities`.
        backend: Where to run; by default, on the best of this build.
        progress: Whether a long run shows a bar; by default, in a terminal or a notebook.
        **options: As for `solve`, but `atol` is 1e-13 by default.

    Returns:
        A Result with the states T, P and Y_SPECIES. `result["ignition"]` is when T had risen by 400 K.
    """
    settings: dict[str, Any] = {
        "T": T,
        "P": P,
        "X": X,
        "Y": Y,
        "fuel": fuel,
        "oxidizer": oxidizer,
        "phi": phi,
        "kind": kind,
    }
    settings |= {"wall": wall, "residence-time": residence_time, "inlet": inlet, "phase": phase, "thermo": thermo}
    members = Members()
    with _section_of(mechanism, settings) as section:
        document = {
            "reactor": _Reactor(section, members).section,
            "time": time_section(t_span, t_eval, members),
            "events": events,
            "sensitivities": sensitivities,
            "solver": solver_section(options),
        }
        case = read_document(document, members)
    return run_case(case, backend, progress)


def solve_cells(
    mechanism: Any,
    t_span: Span,
    *,
    slow: Callable[[float, Floats], ArrayLike],
    T: Quantity = None,
    P: Quantity = None,
    X: Composition = None,
    Y: Composition = None,
    kind: str = "constant-pressure",
    phase: str | None = None,
    thermo: FilePath | None = None,
    t_eval: ArrayLike | None = None,
    progress: bool | None = None,
    **options: Unpack[SolverOptions],
) -> Result:
    """Integrates chemistry in the cells of a grid, coupled by a slow part such as diffusion, without splitting them.

    Each cell takes its own steps through the chemistry. The cells are given as the members of `solve_reactors` are,
    and so are the other arguments.

    Args:
        slow: `slow(t, y)` returns what it adds to y', where y is a NumPy array of (cell, state), and a cell's states
            are T and then the mass fractions. It is not traced, and an exception from it is passed on.
        kind: "constant-pressure", or "constant-volume" for a constant density in each cell.
        **options: As for `solve_reactors`, but `method` is a multirate one, and "mri-gark-erk33a" by default.

    Returns:
        A Result with a member for each cell, and the states T and Y_SPECIES. All cells have the same status, and each
        counter has one entry for the whole grid.
    """

    def checked(t: float, y: Floats) -> Floats:
        tendency = floats(slow(t, y), "the result of slow")
        if tendency.shape != y.shape:
            raise ValueError(f"slow must return the shape of y, {y.shape}, but gave {tendency.shape}")
        return np.ascontiguousarray(tendency)

    if not callable(slow):
        raise TypeError(f"slow must be a function, but is {slow!r:.80}")
    if kind == "stirred":
        raise ValueError("a cell is of the kind 'constant-pressure' or 'constant-volume'")
    members = Members()
    with _section_of(
        mechanism, {"T": T, "P": P, "X": X, "Y": Y, "kind": kind, "phase": phase, "thermo": thermo}
    ) as section:
        time = time_section(t_span, t_eval, members)
        if time["end"] is None:
            raise ValueError("the cells share one end, which must be a number")
        solver = {"method": "mri-gark-erk33a"} | solver_section(options)
        case = read_document({"reactor": _Reactor(section, members).section, "time": time, "solver": solver}, members)
    with ProgressBar(progress) as show:
        return Layout(case, str, is_grid=True).result(case, case.run_cells(checked, show), {})
