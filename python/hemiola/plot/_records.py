"""Pictures of the records that `hemiola tune --curves` and `hemiola bench` write."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._cases import InputError
from ._canvas import label, panels
from ._text import read_text

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_VERSION = 1


def read_json(path: Path) -> Any:
    try:
        return json.loads(read_text(path))
    except json.JSONDecodeError as error:
        raise InputError(f"{path}:{error.lineno}: error: {error.msg}") from None


@contextmanager
def _record(path: str | os.PathLike[str], key: str, writer: str) -> Iterator[Any]:
    """Blames the file for whatever is missing while it is taken apart."""
    record = read_json(Path(path))
    if not isinstance(record, dict) or key not in record:
        raise InputError(f"{path}: error: this is not a record of '{writer}', which has a list of {key!r}")
    if record.get("version") != _VERSION:
        raise InputError(f"{path}: error: this Hemiola reads records of version {_VERSION}")
    try:
        yield record
    except (KeyError, TypeError, ValueError, ZeroDivisionError) as error:
        raise InputError(f"{path}: error: the record is damaged ({error!r})") from None


def work_precision(path: str | os.PathLike[str]) -> "Figure":
    """Time against error for the fastest methods on a case, from `hemiola tune CASE.yaml --curves FILE.json`."""
    with _record(path, "curves", "hemiola tune --curves") as record:
        error, members = float(record["error"]), int(record["members"])
        curves = {
            str(curve["method"]): [(float(point["error"]), float(point["seconds"])) for point in curve["points"]]
            for curve in record["curves"]
        }
    if not curves:
        raise InputError(f"{path}: error: no method reached the error, so there is nothing to draw")
    figure, (axes,) = panels(1)
    for method, points in curves.items():
        axes.loglog(*zip(*points, strict=True), marker="o", markersize=4, label=label(method))
    axes.axvline(error, color="grey", linestyle=":", label="where they were ranked")
    axes.set(xlabel="error", ylabel=f"seconds for {members} member{'s' * (members > 1)}", title="The fastest methods")
    axes.invert_xaxis()
    axes.legend(frameon=False, fontsize="small")
    return figure


def backends(*paths: str | os.PathLike[str]) -> "Figure":
    """The throughput of each back end against the size of the work, from one or more records of `hemiola bench`.

    A run that did not agree with the serial one is crossed out.
    """
    workloads: dict[str, dict[str, list[tuple[int, float, bool]]]] = {}
    for path in paths:
        with _record(path, "runs", "hemiola bench") as record:
            for run in record["runs"]:
                threads = f"{run['threads']} thread{'s' * (run['threads'] > 1)}"
                name = f"{run['backend']}, {threads}" + (f", in {Path(path).stem}" if len(paths) > 1 else "")
                point = (int(run["size"]), run["size"] / run["seconds"], bool(run["agrees"]))
                workloads.setdefault(str(run["workload"]), {}).setdefault(name, []).append(point)
    if not workloads:
        raise ValueError("there are no runs to draw")

    names = list(dict.fromkeys(name for lines in workloads.values() for name in lines))
    figure, all_axes = panels(len(workloads))
    handles = {}
    for axes, (workload, lines) in zip(all_axes, workloads.items(), strict=True):
        for name, points in lines.items():
            sizes, rates, _ = zip(*points, strict=True)
            (handles[label(name)],) = axes.loglog(sizes, rates, marker="o", markersize=4, color=f"C{names.index(name)}")
            for size, rate, agrees in points:
                if not agrees:
                    (handles["wrong result"],) = axes.plot(size, rate, "kx", markersize=10)
        axes.set(title=label(workload), xlabel="size", ylabel="size per second")
    figure.legend(
        handles.values(), handles.keys(), loc="outside lower center", ncols=min(len(handles), 4), frameon=False
    )
    return figure
