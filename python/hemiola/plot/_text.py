"""Reads a file that may have been through a spreadsheet or an editor."""

from pathlib import Path

from .. import _core
from .._cases import InputErrors


def read_text(path: Path) -> str:
    with InputErrors():
        return _core.read_text(path)
