"""A compiler's launcher that takes an object from the main build, if that has compiled the very same text.

Usage: reuse_objects.py BUILD_FOLDER COMPILER ARGUMENT...
So a test of a package still needs its headers, its flags and its libraries, but does not wait for the optimiser.
"""

import json
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

FOLDER_IN_A_STRING = re.compile(rb'"/[^"\n]*/')


def option(words, name):
    return words[words.index(name) + 1]


def preprocessed(words, folder):
    """CMake puts the output and the source last."""
    command = [*words[: words.index("-MD" if "-MD" in words else "-o")], "-E", "-P", words[-1]]
    done = subprocess.run(command, cwd=folder, capture_output=True, check=True)
    return FOLDER_IN_A_STRING.sub(b'"', done.stdout)


def main(build, *words):
    for entry in json.loads((Path(build) / "compile_commands.json").read_text()):
        if Path(entry["file"]).name != Path(words[-1]).name:
            continue
        built = shlex.split(entry["command"])
        if preprocessed(built, entry["directory"]) == preprocessed(words, "."):
            shutil.copyfile(Path(entry["directory"]) / option(built, "-o"), option(words, "-o"))
            Path(option(words, "-MF")).write_text(f"{option(words, '-o')}: {words[-1]}\n")
            return 0
    return subprocess.call(words)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
