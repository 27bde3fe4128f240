"""Draws the work-precision curves in the results of the benchmarks.

Usage: plot.py RESULTS.json PICTURE.svg
"""

import json
import math
import sys
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

COLUMNS = 3


def draw(axes: Axes, title: str, rows: list[dict[str, Any]]) -> None:
    """Hemiola's side is the same in all the rows."""
    curves = {"Hemiola": rows[0]["curve"]} | {row["peer"]: row["peer_curve"] for row in rows}
    for label, points in curves.items():
        errors, seconds = zip(*((point["error"], point["seconds"]) for point in points), strict=True)
        axes.loglog(errors, seconds, marker="o", markersize=3, label=label)
    axes.axvline(rows[0]["error"], color="grey", linestyle=":", linewidth=1)
    axes.set(title=title, xlabel="error", ylabel="seconds")
    axes.margins(y=0.3)
    axes.invert_xaxis()
    axes.legend(fontsize=6, loc="upper left")


def main(results: Path, picture: Path) -> None:
    panels: dict[str, list[dict[str, Any]]] = {}
    for row in json.loads(results.read_text()):
        if "curve" in row:
            panels.setdefault(row["plot"], []).append(row)
    picture.unlink(missing_ok=True)
    if not panels:
        return

    matplotlib.rcParams.update({"font.size": 8, "svg.fonttype": "none", "svg.hashsalt": "hemiola"})
    lines = math.ceil(len(panels) / COLUMNS)
    figure = Figure(figsize=(3.6 * COLUMNS, 3 * lines), layout="constrained")
    for place, (title, rows) in enumerate(panels.items(), start=1):
        draw(figure.add_subplot(lines, COLUMNS, place), title, rows)
    figure.savefig(picture, metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
