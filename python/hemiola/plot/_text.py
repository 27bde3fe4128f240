"""Reads a file that may have been through a spreadsheet or an editor."""

from pathlib import Path

from .. import _core
from .._cases import input_errors


def read_text(path: Path) -> str:
    with input_errors():
        return _core.read_text(path)
