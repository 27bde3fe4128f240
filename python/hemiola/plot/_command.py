"""The command `hemiola plot`."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from .._cases import InputError, read_source, run_case
from .._result import Result
from . import _csv, _hdf5
from ._choice import picture_of
from ._methods import stability
from ._records import backends, read_json, work_precision
from ._solutions import ignition, outcomes, sensitivities, steps, trajectories

_HDF5 = {".h5", ".hdf5"}

# With the options that each heeds.
_KINDS = {
    "trajectories": {"states", "set"},
    "outcomes": {"states", "set"},
    "ignition": {"set"},
    "sensitivities": {"member", "set"},
    "steps": {"member", "set"},
    "work-precision": set(),
    "backends": set(),
    "stability": {"ratio", "fast"},
}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="hemiola plot", description="Draws a picture into a file.")
    add = parser.add_argument
    add(
        "sources",
        nargs="+",
        metavar="SOURCE",
        help="a result, a case, a record of tune, records of bench, or a method's name",
    )
    add("--out", metavar="FILE", help="a .png, .svg or .pdf; by default, the source's name with .png")
    add("--kind", choices=_KINDS, help="by default, the one that suits the source")
    add("--states", type=lambda text: text.split(","), metavar="NAME,...", help="for trajectories and outcomes")
    add("--member", type=int, help="for steps and sensitivities; by default, 0")
    add("--set", action="append", metavar="KEY=VALUE", help="override a key of a case")
    add("--ratio", type=int, help="for stability: the micro-steps in a step")
    add(
        "--fast",
        type=lambda text: [float(z) for z in text.split(",")],
        metavar="Z,...",
        help="for stability, as in --fast=-1,-10",
    )
    return parser


def _kind_of(source: Path) -> str | None:
    """Unless the source is a result or a case."""
    if not source.suffix and not source.exists():
        return "stability"
    record = read_json(source) if source.suffix.lower() == ".json" else {}
    kinds = {"curves": "work-precision", "runs": "backends"}
    return next((kind for key, kind in kinds.items() if isinstance(record, dict) and key in record), None)


def _result(source: Path, overrides: list[str] | None) -> Result:
    if source.suffix.lower() in {".yaml", ".yml", ".json"}:
        return run_case(read_source(source, overrides or []), None, None)
    if overrides:
        raise ValueError("--set changes a case, but this is a result")
    return _hdf5.read_result(source) if source.suffix.lower() in _HDF5 else _csv.read_result(source)


def _draw(arguments: argparse.Namespace) -> Figure:
    source = Path(arguments.sources[0])
    kind = arguments.kind or _kind_of(source)
    heeded = _KINDS[kind] if kind else {"states", "set"}
    for option in set().union(*_KINDS.values()) - heeded:
        if getattr(arguments, option) is not None:
            raise ValueError(f"--{option} needs the --kind {' or '.join(k for k in _KINDS if option in _KINDS[k])}")
    if kind == "backends":
        return backends(*arguments.sources)
    if len(arguments.sources) > 1:
        raise ValueError("only records of 'hemiola bench' can be drawn together")
    if kind == "work-precision":
        return work_precision(source)
    if kind == "stability":
        return stability(str(source), arguments.fast, ratio=arguments.ratio)

    if kind == "steps" and source.suffix.lower() in {".csv", *_HDF5}:
        raise ValueError("a result does not hold its steps; name its case instead")
    result = _result(source, arguments.set)
    if kind in {"steps", "sensitivities"}:
        return (steps if kind == "steps" else sensitivities)(result, arguments.member or 0)
    if kind == "ignition":
        return ignition(result)
    if kind or arguments.states:
        is_over_time = kind == "trajectories" or (kind is None and result.y.shape[1] > 2)
        return (trajectories if is_over_time else outcomes)(result, arguments.states)
    return picture_of(result)


def main(words: Sequence[str]) -> int:
    arguments = _parser().parse_args(words)
    source = Path(arguments.sources[0])
    out = Path(arguments.out or f"{source.stem}.png")
    matplotlib.use("agg")
    try:
        if not out.suffix or any(out.resolve() == Path(one).resolve() for one in arguments.sources):
            raise ValueError(f"--out needs the name of a picture, such as {source.stem}.png")
        _draw(arguments).savefig(out, dpi=130)
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except (ValueError, IndexError, OSError) as error:
        print(f"{source}: error: {error}", file=sys.stderr)
        return 2
    print(f"wrote {out}", file=sys.stderr)
    return 0
