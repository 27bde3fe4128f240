"""Compiles the main kernels for a GPU with optimisation, prints what each uses, and fails if one exceeds its budget.

Usage: gpu_resources.py [--all] BUILD_FOLDER...
The folders are those of the presets `cuda` and `hip`. Nothing is run.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

# The bytes of local memory that a thread may have. A kernel with none must not spill either. One reactor kernel serves
# every mechanism, so its figure cannot grow with them.
BUDGETS = {"Bs3Of4": 0, "Bs3Of8": 0, "Tsit5Of4": 0, "Tsit5Of8": 0, "ReactorInThread": 2048}


@dataclass(frozen=True)
class Use:
    registers: int
    spilled_bytes: int
    local_bytes: int


def number(pattern: str, text: str) -> int:
    found = re.search(pattern, text)
    if found is None:
        raise ValueError(f"the compiler's report lacks '{pattern}' in:\n{text}")
    return int(found[1])


def marker_in(symbol: str) -> str | None:
    """The first type of the namespace `measured` in a mangled name, where its length precedes it."""
    found = re.search(r"8measured(\d+)(\w+)", symbol)
    return found[2][: int(found[1])] if found else None


def uses_from_ptxas(report: str) -> list[tuple[str, Use]]:
    """An entry's text goes on with the functions that it calls, whose spills count too."""
    return [
        (
            entry.split("'")[0],
            Use(
                number(r"Used (\d+) registers", entry),
                sum(map(int, re.findall(r"(\d+) bytes spill stores", entry))),
                max(map(int, re.findall(r"(\d+) bytes (?:stack frame|cumulative stack size)", entry))),
            ),
        )
        for entry in report.split("Compiling entry function '")[1:]
    ]


def uses_from_amd_assembly(assembly: str) -> list[tuple[str, Use]]:
    """Scalar registers that spill go into vector registers, and so are in their count."""
    return [
        (
            entry.split()[0],
            Use(
                number(r"\.vgpr_count: +(\d+)", entry),
                4 * number(r"\.vgpr_spill_count: +(\d+)", entry),
                number(r"\.private_segment_fixed_size: +(\d+)", entry),
            ),
        )
        for entry in re.split(r"\n    \.name: +", assembly)[1:]
    ]


def measure(build: Path, takes_all: bool) -> dict[str, Use]:
    entries = json.loads((build / "compile_commands.json").read_text())
    (entry,) = (one for one in entries if one["file"].endswith("tests/gpu/kernels.cpp"))
    words = shlex.split(entry["command"])
    command = [word for word in words[: words.index("-o")] if word not in {"-O0", "--hipcc-func-supp"}]
    command += ["-O3", "-DNDEBUG", entry["file"], *(["-DHEMIOLA_ALL_KERNELS"] if takes_all else [])]
    is_cuda = "nvcc" in Path(command[0]).name
    # hipcc passes its libraries even when nothing is linked.
    command += (
        ["-c", "-Xptxas=-v", "--keep"] if is_cuda else ["-S", "--cuda-device-only", "-Wno-unused-command-line-argument"]
    )
    environment = {name: value for name, value in os.environ.items() if name != "NVCC_APPEND_FLAGS"}
    environment.setdefault("HCC_AMDGPU_TARGET", "gfx908")

    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "kernels.o"
        done = subprocess.run(
            [*command, "-o", output], cwd=folder, env=environment, capture_output=True, text=True, check=False
        )
        if done.returncode != 0:
            sys.exit(done.stdout + done.stderr)
        assembly = (next(Path(folder).glob("*.ptx")) if is_cuda else output).read_text()

    if not re.search(r"atom\.\S*add\.u64|atomic_add_x2", assembly) or re.search(
        r"atom\.\S*cas\.b64|cmpswap_x2", assembly
    ):
        sys.exit(f"{build.name}: a worker must draw a member by one atomic addition, and not by compare-and-swap")
    uses = uses_from_ptxas(done.stdout + done.stderr) if is_cuda else uses_from_amd_assembly(assembly)

    # Kokkos may compile a kernel for several ways of launching it. The worst counts.
    uses.sort(key=lambda pair: (pair[1].local_bytes, pair[1].spilled_bytes, pair[1].registers))
    return {name: use for symbol, use in uses if (name := marker_in(symbol))}


def faults_in(uses: dict[str, Use]) -> list[str]:
    return [
        f"{name} may use {budget} bytes of local memory, but the report says {use}"
        for name, budget in BUDGETS.items()
        if (use := uses.get(name)) is None or use.local_bytes > budget or use.spilled_bytes > budget
    ]


def main(arguments: list[str]) -> int:
    builds = [Path(word) for word in arguments if word != "--all"]
    with ThreadPoolExecutor() as pool:
        reports = list(pool.map(lambda build: measure(build, "--all" in arguments), builds))
    faults = []
    for build, uses in zip(builds, reports, strict=True):
        print(f"{build.name:<16}{'registers':>10}{'spilled bytes':>15}{'local bytes':>13}")
        for name, use in sorted(uses.items()):
            print(f"{name:<16}{use.registers:>10}{use.spilled_bytes:>15}{use.local_bytes:>13}")
        faults += [f"{build.name}: {fault}" for fault in faults_in(uses)]
    print("\n".join(faults) or "Every kernel keeps to its budget.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
