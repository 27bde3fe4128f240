"""Passes over the columns of a dictionary or DataFrame that only label its members."""

import re
from collections.abc import Container, Mapping
from typing import Any

import numpy as np

from ._warnings import warn

_NUMBER = re.compile(r"\s*[-+]?[.,]?\d[\d.,]*([ed][-+]?\d+)?(\s|$)", re.IGNORECASE)


def _is_text(column: Any) -> bool:
    """Whether it has words, and nothing that may be meant as a number. pandas has None or NaN for an empty cell."""
    kind = getattr(getattr(column, "dtype", None), "kind", None)
    is_listed = isinstance(column, list | tuple) or (getattr(column, "ndim", 0) == 1 and kind in {"O", "U", "T"})
    if not is_listed:
        return False
    for cell in column:
        if isinstance(cell, str):
            if _NUMBER.match(cell):
                return False
        elif np.ndim(cell) > 0 or str(cell) not in {"None", "nan", "<NA>"}:
            return False
    return any(isinstance(cell, str) for cell in column)


def without_labels(values: Any, argument: str, settings: Container[object] = ()) -> Any:
    """A column under the name of one of the `settings` stays, and is refused if it is text."""
    if not isinstance(values, dict | Mapping):
        return values
    labels = [name for name, column in values.items() if name not in settings and _is_text(column)]
    for name in labels:
        if name != "label":
            warn(f"{argument} has a column of text, which is passed over: {name!r}")
    return {name: column for name, column in values.items() if name not in labels} if labels else values
