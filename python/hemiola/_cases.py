"""Reads and runs cases, whether they come from a file or from the other functions' arguments."""

import atexit
import importlib.util
import json
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from . import _core
from ._documents import Members, as_text
from ._outcomes import Layout
from ._progress import ProgressBar
from ._result import Result
from ._warnings import warn

Rename = Callable[[str], str]


class InputError(ValueError):
    """Bad input. The message has a line for each problem, with its file and line if it has them."""


def cantera_data() -> str | None:
    """The mechanisms that came with this Python's Cantera."""
    found = importlib.util.find_spec("cantera")
    return str(Path(found.origin).parent / "data") if found and found.origin else None


if folder := cantera_data():
    _core.add_data_folder(folder)
atexit.register(_core.stop)


class InputErrors:
    """Within it, the extension's errors become the package's, with the user's names."""

    def __init__(self, rename: Rename = str) -> None:
        self._rename = rename

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> None:
        if isinstance(error, _core.InputError):
            raise InputError(self._rename(str(error).replace("<python>:1: error: ", ""))) from None


def _read(
    document: Mapping[str, Any] | None, path: str, assignments: list[str], members: Members, rename: Rename
) -> _core.Case:
    with InputErrors(rename):
        case = _core.read_case(as_text(document), path, assignments, members.table())
    for line in case.warnings.splitlines():
        warn(line.removeprefix("<python>:1: warning: "))
    return case


def read_document(document: Mapping[str, Any], members: Members, rename: Rename = str) -> _core.Case:
    return _read(document, "", [], members, rename)


def read_source(source: str | os.PathLike[str] | Mapping[str, Any], assignments: list[str]) -> _core.Case:
    document, path = (source, "") if isinstance(source, Mapping) else (None, os.fspath(source))
    return _read(document, path, assignments, Members(), str)


def run_case(case: _core.Case, backend: str | None, progress: bool | None, rename: Rename = str) -> Result:
    with InputErrors(rename), ProgressBar(progress) as show:
        outcome = case.run(backend or "", show)
    inputs = {rename(name): values for name, values in case.inputs().items()}
    return Layout(case, rename).result(case, outcome, inputs)


def run(
    case: str | os.PathLike[str] | Mapping[str, Any],
    overrides: Mapping[str, Any] | None = None,
    *,
    backend: str | None = None,
    progress: bool | None = None,
) -> Result:
    """Runs a case, as `hemiola run` does.

    Args:
        case: The path of a case file, or its content as a dictionary.
        overrides: Keys to change, such as `{"solver.rtol": 1e-8}`. A value of None removes its key.
        backend: Where to run; by default, on the best of this build.
        progress: Whether a long run shows a bar; by default, in a terminal or a notebook.

    Raises:
        InputError: For each fault in the case or the files that it names.
    """
    texts = {
        key: "" if value is None else json.dumps(as_text(value), ensure_ascii=False)
        for key, value in (overrides or {}).items()
    }
    return run_case(read_source(case, [f"{key}={text}" for key, text in texts.items()]), backend, progress)
