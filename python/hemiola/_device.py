"""Inputs and results that lie in the memory of a back end, and pass through DLPack."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from ._documents import Floats, floats, is_on_gpu

Input = float | tuple[Any, int]
"""A number that all members share, or an array with the index of a column."""


class DeviceArray(Protocol):
    """What `cupy.from_dlpack`, `torch.from_dlpack` and `jax.numpy.from_dlpack` take without a copy."""

    def __dlpack__(self, /, *, stream: Any = None) -> Any: ...
    def __dlpack_device__(self) -> tuple[int, int]: ...


@dataclass(frozen=True, eq=False, repr=False)
class DeviceResult:
    """What `Model.solve_on_device` returns. With a back end on the CPU, its arrays lie in the host's memory."""

    names: tuple[str, ...]
    """Of the states."""
    event_names: tuple[str, ...]
    t: Floats
    """The saved times, on the host."""
    y: DeviceArray
    """(member, time, state). It is NaN at the times that a member did not reach."""
    t_reached: DeviceArray
    event_times: DeviceArray
    """(member, event): when each first occurred, or NaN."""
    codes: DeviceArray
    """Each member's status: 0 if it came to its end, 1 if an event stopped it, and more after a failure."""
    failed: int
    seconds: float
    note: str
    """Why there was no native kernel, or nothing."""

    def __repr__(self) -> str:
        return f"<DeviceResult: states={len(self.names)}, times={len(self.t)}, failed={self.failed}>"


class Inputs:
    """Gathers the states and then the parameters of all members."""

    def __init__(self) -> None:
        self.values: list[Input] = []
        self._lengths: dict[str, int] = {}

    def add(self, argument: str, names: list[str], defaults: list[Any], given: Any) -> None:
        """`given` is None, a dictionary of some of the names, one row, or a row for each member."""
        if given is None or isinstance(given, Mapping):
            for name in (given or {}).keys() - set(names):
                raise ValueError(f"{argument} names {name!r}, which is not among the model's: {', '.join(names):.400}")
            for name, default in zip(names, defaults, strict=True):
                self._add_column(name, (given or {}).get(name, default))
            return
        array = given if is_on_gpu(given) else np.array(floats(given, argument), ndmin=1)
        shape = tuple(array.shape)
        if len(shape) not in ((2,) if is_on_gpu(array) else (1, 2)) or shape[-1] != len(names):
            raise ValueError(f"{argument} must have a row of {len(names)} for each member, but has the shape {shape}")
        for column, name in enumerate(names):
            if is_on_gpu(array):
                self._lengths[argument] = shape[0]
                self.values.append((array, column))
            else:
                self._add_column(name, array[..., column])

    def _add_column(self, name: str, value: Any) -> None:
        array = value if is_on_gpu(value) else floats(value, name)
        if len(array.shape) == 0 and not is_on_gpu(array):
            self.values.append(float(array))
            return
        if len(array.shape) != 1:
            raise ValueError(f"{name} must be a number, or one for each member, but has the shape {tuple(array.shape)}")
        self._lengths[name] = array.shape[0]
        self.values.append((array if is_on_gpu(array) else np.ascontiguousarray(array), 0))

    def members(self) -> int:
        if len(set(self._lengths.values())) > 1:
            found = ", ".join(f"{length} in {name}" for name, length in self._lengths.items())
            raise ValueError(f"the arguments differ in their numbers of members: {found}")
        if 0 in self._lengths.values():
            raise ValueError("there are no members: an array is empty")
        return next(iter(self._lengths.values()), 1)
