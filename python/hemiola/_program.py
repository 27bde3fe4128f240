"""Starts the program `hemiola`, which the package carries."""

import os
import signal
import sys
from pathlib import Path

from ._cases import cantera_data


def main() -> None:
    if sys.argv[1:2] == ["plot"]:
        from .plot._command import main as plot

        sys.exit(plot(sys.argv[2:]))

    folders = filter(None, [os.environ.get("CANTERA_DATA"), cantera_data()])
    for ignored_by_python in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(ignored_by_python, signal.SIG_DFL)
    program = str(Path(__file__).parent / "bin/hemiola")
    os.execve(program, [program, *sys.argv[1:]], os.environ | {"CANTERA_DATA": os.pathsep.join(folders)})
