"""A progress bar on standard error."""

import sys
import time

_WIDTH = 40
_QUIET_SECONDS = 0.5
_SECONDS_BETWEEN = 0.1


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class ProgressBar:
    """Call it with the share that is done. A short run shows nothing, and a long one erases its bar on leaving."""

    def __init__(self, is_wanted: bool | None) -> None:
        self._is_wanted = is_wanted
        self._began = time.monotonic()
        self._due = self._began + _QUIET_SECONDS
        self._line = ""

    def __call__(self, share: float) -> None:
        now = time.monotonic()
        if now >= self._due and (_is_watched() if self._is_wanted is None else self._is_wanted):
            self._due = now + _SECONDS_BETWEEN
            self._line = f"[{'#' * int(_WIDTH * share):<{_WIDTH}}] {share:4.0%}  {now - self._began:.0f} s"
            print(f"\r{self._line}", end="", file=sys.stderr, flush=True)

    def __enter__(self) -> "ProgressBar":
        return self

    def __exit__(self, *_: object) -> None:
        if self._line:
            print(f"\r{' ' * len(self._line)}\r", end="", file=sys.stderr, flush=True)
