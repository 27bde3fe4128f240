"""Reads the HDF5 result of `hemiola run` back."""

from pathlib import Path
from typing import Any

import numpy as np

from .._documents import Floats
from .._result import COUNTERS, Result


def _result_in(file: Any, path: Path) -> Result:
    def names(dimension: str) -> list[str]:
        return list(file[dimension].asstr()) if dimension in file else []

    def by_name(array: str, dimension: str) -> dict[str, Floats]:
        return dict(zip(names(dimension), file[array][:].T, strict=True)) if array in file else {}

    y = file["y"][:]
    reactions = names("reaction")
    return Result(
        t=file["time" if "time" in file else "t"][:],
        y=y,
        names=tuple(names("state")),
        inputs=by_name("inputs", "input"),
        events=by_name("event_times", "event"),
        t_reached=file["t_reached"][:],
        y_reached=file["y_reached"][:],
        sensitivities=np.empty((*y.shape, 0)),
        sensitivity_names=(),
        ignition_sensitivities=file["ignition_sensitivities"][:] if reactions else np.empty((len(y), 0)),
        reactions=tuple(name.removeprefix("S_") for name in reactions),
        counters={name: file[name][:] for name in COUNTERS},
        seconds=np.nan,
        message=f"read from {path}",
        _codes=file["status"][:].astype(np.int32),
        _start=float(file["t_start"][()]),
    )


def read_result(path: Path) -> Result:
    try:
        import h5py
    except ImportError:
        raise ValueError("reading HDF5 needs h5py; install it with pip") from None

    with h5py.File(path) as file:
        if file.attrs.get("format") != "hemiola-members":
            raise ValueError("this is not a result of 'hemiola run' with its members; a summary cannot be drawn")
        if file.attrs["format_version"] != 1:
            raise ValueError("this result is in a later format; it needs a newer Hemiola")
        return _result_in(file, path)
