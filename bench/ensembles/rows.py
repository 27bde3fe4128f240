"""Times two sides against each other, and gives the rows of results.json."""

import statistics
from typing import Any, NamedTuple

from .equal_error import Side

REPETITIONS = 5

Row = dict[str, Any]


class Heading(NamedTuple):
    benchmark: str
    peer: str
    target: float | None
    lanes: int


def _row(heading: Heading, ours: list[float], theirs: list[float]) -> Row:
    ratios = [peer / own for own, peer in zip(ours, theirs, strict=True)]
    return heading._asdict() | {
        "ratio": statistics.median(ratios),
        "lowest_ratio": min(ratios),
        "highest_ratio": max(ratios),
        "seconds": statistics.median(ours),
        "peer_seconds": statistics.median(theirs),
    }


class Comparison:
    """Each repetition times Hemiola and then its peer, so that both meet the same machine."""

    def __init__(self, heading: Heading, ours: Side, theirs: Side) -> None:
        pairs = [(ours.seconds(), theirs.seconds()) for _ in range(REPETITIONS)]
        self.ours, self.theirs = map(list, zip(*pairs, strict=True))
        self.row = _row(heading, self.ours, self.theirs) | {"error": ours.error}
        for prefix, side in (("", ours), ("peer_", theirs)):
            self.row[f"{prefix}settings"] = side.settings
            self.row[f"{prefix}reached_error"] = side.tight.error
            self.row[f"{prefix}set_up_seconds"] = side.candidate.set_up_seconds(side.tight.level)
            if side.tight.steps:
                self.row[f"{prefix}steps"] = round(side.between(lambda point: point.steps))


def geometric_mean(heading: Heading, comparisons: list[Comparison]) -> Row:
    def means(times: list[list[float]]) -> list[float]:
        return [statistics.geometric_mean(repetition) for repetition in zip(*times, strict=True)]

    row = _row(heading, means([one.ours for one in comparisons]), means([one.theirs for one in comparisons]))
    return row | {"error": comparisons[0].row["error"], "settings": "each problem's", "peer_settings": "each problem's"}


def table(rows: list[Row]) -> str:
    lines = [f"{'':<76}{'ratio':>8}{'range':>18}{'target':>8}"]
    for row in rows:
        title = f"{row['benchmark']} / {row['peer']}"
        target = "-" if row["target"] is None else f"{row['target']:g}"
        lines.append(
            f"{title:<76}{row['ratio']:8.2f}{row['lowest_ratio']:9.2f} to{row['highest_ratio']:6.2f}{target:>8}"
        )
    return "\n".join(lines)
