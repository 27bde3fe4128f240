"""Reads the CSV of `hemiola run` back, as far as pictures need it."""

import csv
import io
from pathlib import Path

import numpy as np

from .. import _core
from .._cases import InputError
from .._documents import Floats
from .._result import Result
from ._text import read_text

_CODES = {_core.status_name(code): code for code in range(16) if _core.status_name(code) != "unknown"}


def _cells(row: list[str]) -> list[str]:
    """Without the blanks and the empty columns that a spreadsheet may add."""
    cells = [cell.strip() for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _table(path: Path) -> tuple[list[str], Floats, list[int]]:
    """The names and the numbers of all columns but the last, and the statuses."""
    text = read_text(path)
    separator = next(
        (one for one in ";\t" if text.lstrip('"').removeprefix("member").lstrip('" ').startswith(one)), ","
    )
    point = "," if separator == ";" else "."
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator)
    numbers, codes = [], []
    try:
        header = _cells(next(reader, []))
        if header[:2] != ["member", "t"] or header[-1] != "status" or len(header) < 4:
            raise ValueError("this is not a result of 'hemiola run', whose columns go from 'member,t' to 'status'")
        for row in filter(None, map(_cells, reader)):
            if len(row) != len(header):
                raise ValueError(f"expected {len(header)} cells, but found {len(row)}")
            if row[-1] not in _CODES:
                raise ValueError(f"{row[-1]!r} is not a status")
            numbers.append([float(cell.replace(point, ".") or "nan") for cell in row[:-1]])
            if not np.isfinite(numbers[-1][:2]).all():
                raise ValueError("the member and the time must be finite numbers")
            codes.append(_CODES[row[-1]])
        if not numbers:
            raise ValueError("there are no rows")
    except (ValueError, csv.Error) as error:
        raise InputError(f"{path}:{max(reader.line_num, 1)}: error: {error}") from None
    return header[:-1], np.array(numbers), codes


def read_result(path: Path) -> Result:
    """The file does not tell states from events, so all but `ignition` count as states. The start is taken for 0."""
    header, table, codes = _table(path)
    order = np.argsort(table[:, 0], kind="stable")
    table = table[order]
    _, first, member, counts = np.unique(table[:, 0], return_index=True, return_inverse=True, return_counts=True)
    last = first + counts - 1
    statuses = np.array(codes, dtype=np.int32)[order][last]

    grid = np.full((len(first), counts.max(), len(header)), np.nan)
    grid[member, np.arange(len(table)) - first[member]] = table
    # The last row of a member that did not reach its end is at no saved time.
    short = np.flatnonzero(statuses != _CODES["ok"])
    grid[short, counts[short] - 1] = np.nan
    times = grid[..., 1]
    is_shared = np.array_equal(np.fmin.reduce(times), np.fmax.reduce(times), equal_nan=True)

    by_member = {name: table[first, i] for i, name in enumerate(header)}
    reactions = [name for name in header if name.startswith("S_") and ": " in name]
    events = ["ignition"] if {"T", "P", "ignition"} <= set(header) else []
    end = header.index("ignition") if events else len(header)
    states = [i for i in range(2, end) if not header[i].startswith("in_")]
    return Result(
        t=np.fmax.reduce(times) if is_shared else times,
        y=grid[..., states],
        names=tuple(header[i] for i in states),
        inputs={name.removeprefix("in_"): by_member[name] for name in header if name.startswith("in_")},
        events={name: by_member[name] for name in events},
        t_reached=table[last, 1],
        y_reached=table[last][:, states],
        sensitivities=np.empty((*times.shape, len(states), 0)),
        sensitivity_names=(),
        ignition_sensitivities=table[first][:, [header.index(name) for name in reactions]],
        reactions=tuple(name.removeprefix("S_") for name in reactions),
        counters={},
        seconds=np.nan,
        message=f"read from {path}",
        _codes=statuses,
    )
