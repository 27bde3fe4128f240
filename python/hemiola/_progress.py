"""A progress bar on standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_WIDTH = 40
_QUIET_SECONDS = 0.5
_SECONDS_BETWEEN = 0.1


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


@contextmanager
def progress_bar(is_wanted: bool | None) -> Iterator[Callable[[float], None]]:
    """Gives a function that takes the share that is done. A short run shows nothing, and a long one erases its bar."""
    is_shown = _is_watched() if is_wanted is None else is_wanted
    began = time.monotonic()
    due = began + _QUIET_SECONDS
    line = ""

    def show(share: float) -> None:
        nonlocal due, line
        now = time.monotonic()
        if is_shown and now >= due:
            due = now + _SECONDS_BETWEEN
            line = f"[{'#' * int(_WIDTH * share):<{_WIDTH}}] {share:4.0%}  {now - began:.0f} s"
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)
