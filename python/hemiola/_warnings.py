"""Warnings that point to the user's own code."""

import inspect
import warnings


def warn(message: str) -> None:
    """Blames the line that has called the package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and (
        frame.f_globals.get("__package__") == __package__ or frame.f_globals.get("__name__") == "contextlib"
    ):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
