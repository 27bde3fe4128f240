"""`Model`, which traces and compiles a user's own equations once."""

import copy
import functools
import numbers
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, Never, Self, Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._cases import InputErrors, read_document
from ._device import DeviceResult, Inputs
from ._documents import Floats, Members, SolverOptions, Span, floats, saved_times, start_and_end, time_section
from ._equations import PARTS, Events, Part, Values, by_name, trace
from ._labels import without_labels
from ._outcomes import Layout
from ._progress import ProgressBar
from ._result import Result
from ._saving import save_case
from ._symbols import name_of


class _Group:
    """The states or the parameters, with their default values."""

    def __init__(self, argument: str, names: list[str], common: Mapping[str, float], given: Values | None) -> None:
        self.argument = argument
        self.keys = list(common)
        self.places = {name: i for i, name in enumerate(names)}
        self.names = names
        self.is_named = isinstance(by_name(given), Mapping)
        self.row = np.array(list(common.values()), dtype=float)
        self.varied: dict[int, Floats] = {}
        self.row, self.varied = self.values(given)

    def values(self, given: Values | None) -> tuple[Floats, dict[int, Floats]]:
        """Those that all members share, and by their places those that they do not. A dictionary may name only some."""
        if given is None:
            return self.row, self.varied
        if not isinstance(given, dict):
            given = by_name(given, labels_count=self.is_named)
        if not isinstance(given, dict | Mapping):
            return self._of_array(np.array(floats(given, self.argument), ndmin=1))
        row, varied = self.row.copy(), self.varied.copy()
        for name, value in without_labels(given, self.argument, self.places).items():
            place = self._place_of(name)
            varied.pop(place, None)
            if isinstance(value, float):
                row[place] = value
            elif (array := floats(value, self.names[place])).ndim == 0:
                row[place] = array
            else:
                varied[place] = array.copy()
        return row, varied

    def _place_of(self, name: object) -> int:
        place = self.places.get(name_of(name))
        if place is None:
            known = ", ".join(self.names) or "the model has none"
            raise ValueError(f"{self.argument} names {name_of(name)!r}, which is not among the model's: {known:.400}")
        return place

    def _of_array(self, array: Floats) -> tuple[Floats, dict[int, Floats]]:
        if array.size and not self.keys:
            raise ValueError(f"{self.argument} is given, but the model has none")
        if array.ndim > 2 or array.shape[-1] != len(self.keys):
            raise ValueError(
                f"{self.argument} must be one row of {len(self.keys)}, or such a row for each member, but has the "
                f"shape {array.shape}"
            )
        return (array, {}) if array.ndim == 1 else (self.row, dict(enumerate(array.T)))


class _Compiled(NamedTuple):
    case: _core.Case
    layout: Layout


class _Call(NamedTuple):
    """The members of one call."""

    case: _core.Case
    row: Floats
    """The states and the parameters that they share."""
    table: dict[str, Floats]
    """Their own, by key."""


class Model:
    """Equations that are traced and compiled once, and can then be solved many times, from any thread.

    It takes the arguments of `solve`, less the times. `y0` and `params` give the names, the sizes and the default
    values. Whatever else the functions read, such as `args` or a global, is fixed when the model is made.
    """

    ranking: str = ""
    """For a model that `tune` has returned, the methods that were tried."""

    def __init__(
        self,
        fun: Part | None = None,
        y0: Values | None = None,
        *,
        fast: Part | None = None,
        slow: Part | None = None,
        slow_implicit: Part | None = None,
        faster: Part | None = None,
        fastest: Part | None = None,
        params: Values | None = None,
        args: Sequence[Any] | None = None,
        events: Events | None = None,
        sensitivities: str | Sequence[Any] = (),
        backend: str | None = None,
        progress: bool | None = None,
        **options: Unpack[SolverOptions],
    ) -> None:
        if y0 is None:
            raise TypeError("a Model needs y0")
        for name in options.keys() & {"t_span", "t_eval"}:
            raise TypeError(f"a Model has no times; give {name} to its solve")
        parts = dict(zip(PARTS, (fun, slow, slow_implicit, fast, faster, fastest), strict=True))
        self._document, self._names = trace(parts, y0, params, args, events, sensitivities, options, Members())
        section, names = self._document["model"], self._names.by_letter
        self._states = _Group("y0", names["y"], section["states"], y0)
        self._parameters = _Group("params", names["p"], section["parameters"], params)
        self._places = {key: i for i, key in enumerate(self._states.keys + self._parameters.keys)}
        self._backend = backend or ""
        self._progress = progress
        self._compiled = self._compile()

    @functools.cached_property
    def _compiled(self) -> _Compiled:
        """A copy compiles when it is first used, since a pool of processes hangs on an error in unpickling."""
        return self._compile()

    def _compile(self) -> _Compiled:
        """As a case whose one member gives every state and parameter."""
        every = Members()
        for key in self._places:
            every.vary(key, np.zeros(1), "y0")
        case = read_document(self._document | {"time": {"end": 1, "save": {"count": 2}}}, every, self._names.rename)
        with InputErrors(self._names.rename):
            case.prepare(self._backend)
        return _Compiled(case, Layout(case, self._names.rename))

    def _call(self, t_span: Span, y0: Values | None, params: Values | None, t_eval: ArrayLike | None) -> _Call:
        members = Members()
        rows = []
        for group, given in ((self._states, y0), (self._parameters, params)):
            row, varied = group.values(given)
            rows.append(row)
            for place, values in varied.items():
                members.vary(group.keys[place], values, group.names[place])
        start, end = start_and_end(t_span, members)
        values = row = np.concatenate(rows)
        if table := members.table():
            values = np.empty((len(next(iter(table.values()))), len(row) + (end is None)))
            values[:, : len(row)] = row
            for key, column in table.items():
                values[:, self._places.get(key, -1)] = column
        return _Call(self._compiled.case.with_members(values, start, end, saved_times(t_eval)), row, table)

    @property
    def options(self) -> dict[str, Any]:
        """The solver's options that were given or tuned, as another `Model` takes them."""

        def shown(value: object) -> object:
            if isinstance(value, dict):
                return {self._names.rename(key): entry for key, entry in value.items()}
            if isinstance(value, list):
                return [self._names.rename(entry) for entry in value]
            # A list of tolerances goes on with those of the sensitivities.
            return copy.copy(value[: len(self._states.keys)] if isinstance(value, np.ndarray) and value.ndim else value)

        return {key.replace("-", "_"): shown(value) for key, value in self._document["solver"].items()}

    def solve(
        self,
        t_span: Span,
        y0: Values | None = None,
        *,
        params: Values | None = None,
        t_eval: ArrayLike | None = None,
        progress: bool | None = None,
        **fixed: Never,
    ) -> Result:
        """Integrates one member or many, with the result that `hemiola.solve` would give.

        Args:
            t_span: The start and the end. The end may be an array, with a value for each member.
            y0: As for `hemiola.solve`. By default it is the model's, and a dictionary may name only some states.
            params: Likewise.
            t_eval: The times to save, or how many evenly spaced ones. By default, the start and the end.
            progress: Whether a long run shows a bar; by default, as the model was told.
            fixed: Nothing else is taken.
        """
        for name in fixed:
            raise TypeError(f"solve takes no {name!r}; to change a setting or the equations, make another Model")
        rename = self._names.rename
        with InputErrors(rename), ProgressBar(self._progress if progress is None else progress) as show:
            case, _, table = self._call(t_span, y0, params, t_eval)
            outcome = case.run(self._backend, show)
        inputs = {rename(key): values.copy() for key, values in table.items()}
        return self._compiled.layout.result(case, outcome, inputs)

    def solve_on_device(
        self,
        t_span: tuple[float, float],
        y0: Any = None,
        *,
        params: Any = None,
        t_eval: ArrayLike | None = None,
        progress: bool | None = None,
    ) -> DeviceResult:
        """Integrates members whose arrays may lie on the back end's GPU, and leaves the results there.

        Args:
            t_span: The start and the end, which all members share.
            y0: A row for each member, or a dictionary of numbers and arrays. An array on the GPU must hold float64.
            params: Likewise.
            t_eval: As for `solve`.
            progress: As for `solve`.
        """
        inputs = Inputs()
        for group, given in ((self._states, y0), (self._parameters, params)):
            defaults = [group.varied.get(place, value) for place, value in enumerate(group.row)]
            named = by_name(given, labels_count=group.is_named)
            if isinstance(named, Mapping):
                named = {name_of(key): value for key, value in named.items()}
            inputs.add(group.argument, group.names, defaults, named)
        ends = Members()
        start, end = start_and_end(t_span, ends)
        if end is None:
            raise ValueError(
                f"the members of solve_on_device share one end, which is a number, but t_span is {t_span!r:.80}"
            )
        layout = self._compiled.layout
        with InputErrors(self._names.rename), ProgressBar(self._progress if progress is None else progress) as show:
            case = self._compiled.case.with_members(np.zeros(len(self._places)), start, end, saved_times(t_eval))
            fields = case.run_on_device(self._backend, inputs.members(), inputs.values, show)
        return DeviceResult(tuple(self._states.names), layout.events, **fields)

    def tune(
        self,
        t_span: Span,
        y0: Values | None = None,
        *,
        params: Values | None = None,
        t_eval: ArrayLike | None = None,
        error: float | None = None,
        members: int = 32,
    ) -> Self:
        """Tries every method that applies, as `hemiola tune` does, and returns a model with the fastest settings.

        Its `options` are those settings, its `ranking` has the others, and its default values are this model's.

        Args:
            t_span: With `y0`, `params` and `t_eval`, a call of `solve` like those that are to be fast.
            y0: See `t_span`.
            params: See `t_span`.
            t_eval: See `t_span`.
            error: The largest |y - reference| / (|reference| + atol / rtol) that is allowed. By default it is about
                this model's.
            members: How many of the call's members to try, at most.
        """
        if error is not None and not 0 < error < 1:
            raise ValueError(f"error must lie between 0 and 1, but is {error}")
        if not isinstance(members, numbers.Integral) or members < 1:
            raise ValueError(f"members must be a whole number of at least 1, but is {members!r}")
        with InputErrors(self._names.rename):
            section, ranking = self._call(t_span, y0, params, t_eval).case.tune(self._backend, error, members)
        best = copy.copy(self)
        best.ranking = self._names.rename(ranking)
        if section is not None:
            best._document = self._document | {"solver": section}
        return best

    def save(
        self,
        path: str | os.PathLike[str],
        t_span: Span,
        y0: Values | None = None,
        *,
        params: Values | None = None,
        t_eval: ArrayLike | None = None,
    ) -> None:
        """Writes a call of `solve` as a case file, from which `hemiola run` gives the same bits.

        Members that differ go into a table beside it, such as case-members.csv for case.yaml. A name that expressions
        cannot use is changed, such as y[0] to y_0.
        """
        with InputErrors(self._names.rename):
            _, row, table = self._call(t_span, y0, params, t_eval)
        values = dict(zip(self._places, row.tolist(), strict=True))
        document = self._document | {"time": time_section(t_span, t_eval, Members())}
        save_case(Path(path), document, self._names, values, table)

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in self.__dict__.items() if key != "_compiled"}

    def __repr__(self) -> str:
        options = "".join(f", {key}={value!r}" for key, value in self.options.items())
        return f"<Model: states={len(self._states.keys)}, parameters={len(self._parameters.keys)}{options:.400}>"
