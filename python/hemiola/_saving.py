"""Writes traced equations as a case file."""

import math
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from . import _core
from ._documents import Floats, as_text
from ._equations import RESERVED, Names

_WORDS = {"pi", "and", "or", "not", "default"}


def _fit_for_expressions(names: Names) -> Names:
    """Names that are fit stay. The others give way to them, and to the tape's own, which begin with an underscore."""
    taken = RESERVED | _WORDS
    fit = {name for name in names.keys if re.fullmatch(r"(?!in_)[^\W\d_]\w*", name)} - taken
    taken |= fit

    def fitted(name: str) -> str:
        if name in fit:
            return name
        return unique(re.sub(r"^(?=\d|in_|$)", "x", re.sub(r"\W+", "_", name).strip("_")))

    def unique(name: str) -> str:
        while name in taken:
            name += "_"
        taken.add(name)
        return name

    own = Names(*([fitted(name) for name in names.by_letter[letter]] for letter in "yp"))
    own.by_letter["e"] = [
        unique(re.sub(r"^in_|[\x00-\x1f]", "_", name.strip()) or "event") for name in names.by_letter["e"]
    ]
    return own


def _renamed(value: Any, rename: Callable[[str], str]) -> Any:
    """Empty sections are left out."""
    if isinstance(value, dict):
        return {rename(key): _renamed(entry, rename) for key, entry in value.items() if entry not in ({}, [])}
    return [_renamed(item, rename) for item in value] if isinstance(value, list) else rename(value)


def _write_table(path: Path, case: Path, columns: Mapping[str, Floats]) -> None:
    if path.exists() and not (case.exists() and path.name.encode() in case.read_bytes()):
        raise FileExistsError(f"the members would overwrite {path}, which is no table of {case.name}")
    rows = np.column_stack(list(columns.values())).tolist()
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in [list(columns), *rows]), encoding="utf-8")


def save_case(
    path: Path, document: Mapping[str, Any], names: Names, values: Mapping[str, float], table: Mapping[str, Floats]
) -> None:
    """`values` has those of all states and parameters, by key, and `table` those in which the members differ."""
    rename = _fit_for_expressions(names).rename
    members = len(next(iter(table.values()), [0]))
    # Only a member's own value can be NaN.
    columns = {key: np.full(members, value) for key, value in values.items() if math.isnan(value)} | dict(table)
    model = document["model"]
    usual = dict(values) | {key: next(filter(math.isfinite, column.tolist()), 0) for key, column in columns.items()}
    given = {group: {key: usual[key] for key in model[group]} for group in ("parameters", "states")}
    sections = {"version": "1", "model": given | {key: entry for key, entry in model.items() if key not in given}}
    case = _renamed(as_text(sections | {key: entry for key, entry in document.items() if key != "model"}), rename)
    if columns:
        beside = path.with_name(f"{path.stem}-members.csv")
        _write_table(beside, path, {rename(key): column for key, column in columns.items()})
        case["members"] = beside.name
    path.write_text(_core.yaml_text(case), encoding="utf-8")
