"""Makes a `Result` of what the extension returns."""

import dataclasses
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._documents import Floats
from ._result import COUNTERS, OK, Occurrences, Result


class Layout:
    """The names in a case's results, which all runs of its model share. Cells have no outputs or events."""

    def __init__(self, case: _core.Case, rename: Callable[[str], str], *, is_grid: bool = False) -> None:
        columns = case.state_names if is_grid else case.columns
        by = case.sensitivities
        states = columns[: len(columns) // (1 + len(by))]
        is_state = set(states)
        self.events = () if is_grid else tuple(map(rename, case.event_names))
        self.rename = rename
        self.is_grid = is_grid
        self._states = len(states)
        self._shared = {
            "names": tuple(map(rename, states)),
            "sensitivity_names": tuple(rename(name) + ("(0)" if name in is_state else "") for name in by),
            "reactions": tuple(column.removeprefix("S_") for column in case.delay_columns),
            "_layout": self,
        }

    def result(self, case: _core.Case, outcome: _core.Outcome, inputs: dict[str, Floats]) -> Result:
        times, saved, own_ends = outcome.times(), outcome.saved(), inputs.get("end")
        if saved.size == 0:
            # A case that saves nothing has its members' ends.
            ends = np.array([case.end]) if own_ends is None else own_ends.copy()
            times, saved = ends[:, None], outcome.reached()[:, None]
            if (is_short := outcome.codes() != OK).any():
                saved = np.where(is_short[:, None, None], np.nan, saved)
        result = object.__new__(_ResultOfRun)
        vars(result).update(
            self._shared,
            t=times[0].copy() if own_ends is None else times,
            y=saved[..., : self._states],
            inputs=inputs,
            seconds=outcome.seconds,
            _start=case.start,
            _case=None if self.is_grid else case,
            _saved=saved,
            _outcome=outcome,
        )
        return result


class _ResultOfRun(Result):
    """Makes most of its fields when they are first read. All of them would take longer than a short integration."""

    _layout: Layout
    _outcome: _core.Outcome
    _saved: Floats

    @cached_property
    def events(self) -> dict[str, Floats]:
        return dict(zip(self._layout.events, self._outcome.event_times().T, strict=True))

    @cached_property
    def t_reached(self) -> Floats:
        return self._outcome.t_reached()

    @cached_property
    def y_reached(self) -> Floats:
        return self._outcome.reached()[:, : len(self.names)]

    @cached_property
    def sensitivities(self) -> Floats:
        members, times, states = self.y.shape
        return self._saved[..., states:].reshape(members, times, len(self.sensitivity_names), states).swapaxes(2, 3)

    @cached_property
    def ignition_sensitivities(self) -> Floats:
        return self._outcome.delay_sensitivities()

    @cached_property
    def counters(self) -> dict[str, NDArray[np.int64]]:
        return dict(zip(COUNTERS, self._outcome.counters()[: 1 if self._layout.is_grid else None].T, strict=True))

    @cached_property
    def message(self) -> str:
        account = "" if self._case is None else self._outcome.account(self._case)
        return self._layout.rename(account + self._outcome.note)

    @cached_property
    def _codes(self) -> NDArray[np.int32]:
        return self._outcome.codes()

    def _verify(self, members: int, /) -> tuple[float, str]:
        if self._case is None:
            return super()._verify(members)
        error, account = self._case.verify(self._outcome.backend, members)
        return error, self._layout.rename(account)

    def _find_occurrences(self) -> dict[str, Occurrences]:
        if self._case is None:
            return {}
        member, event, t, y = self._case.occurrences(self._outcome.backend)
        chosen = {name: event == k for k, name in enumerate(self._layout.events)}
        return {name: Occurrences(member[own], t[own], y[own, : len(self.names)]) for name, own in chosen.items()}

    def __reduce__(self) -> tuple[Any, ...]:
        fields = {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}
        return object.__new__, (Result,), fields | {"_case": None}
