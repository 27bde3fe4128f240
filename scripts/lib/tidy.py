"""Runs clang-tidy on each C or C++ source of a Ninja build that has changed, with its headers, since it last passed.

Usage: tidy.py CLANG_TIDY BUILD_FOLDER
"""

import hashlib
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PASSED = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "hemiola/tidy"
# Kernels pass their numbers by value. One that records has a constructor for copies, and so looks costly.
WITHOUT_CHECKS_ON_COPIES = "--checks=-performance-unnecessary-*"


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def own_inputs(build: Path) -> dict[Path, list[Path]]:
    """Each source, with those of the project's files that it includes."""
    inputs = {}
    for record in output_of("ninja", "-C", build, "-t", "deps").split("\n\n"):
        files = [(build / line.strip()).resolve() for line in record.splitlines() if line.startswith(" ")]
        if files:
            inputs[files[0]] = sorted({f for f in files if f.is_relative_to(ROOT) and not f.is_relative_to(build)})
    return inputs


def main(tidy: str, build: Path) -> int:
    settings = (output_of(tidy, "--version") + (ROOT / ".clang-tidy").read_text()).encode()
    inputs = own_inputs(build)
    # GCC supplies omp.h, since Debian cannot install this LLVM's beside the one that hipcc needs.
    openmp = "--extra-arg=-idirafter" + output_of("g++", "-print-file-name=include").strip()

    def passes(source: Path) -> bool:
        stamp = PASSED / hashlib.sha256(settings + b"".join(f.read_bytes() for f in inputs[source])).hexdigest()
        if not stamp.exists():
            command: list[str | Path] = [tidy, "-p", build, "--quiet", openmp, source]
            if ROOT / "src/native/recorded.hpp" in inputs[source]:
                command.append(WITHOUT_CHECKS_ON_COPIES)
            done = subprocess.run(command, check=False, capture_output=True, text=True)
            if done.returncode != 0:
                print(done.stdout or done.stderr, flush=True)
                return False
            stamp.touch()
        return True

    PASSED.mkdir(parents=True, exist_ok=True)
    compiled = [Path(entry["file"]).resolve() for entry in json.loads((build / "compile_commands.json").read_text())]
    sources = [file for file in compiled if file.suffix in {".c", ".cpp"} and "nanobind" not in file.parts]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = list(pool.map(passes, sources)).count(False)
    print(f"clang-tidy: {failures} of {len(sources)} sources have findings")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2]).resolve()))
