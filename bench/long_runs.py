"""Measures how `hemiola run` scales with members and ranks, and prints what a simple model expects of more ranks.

N members that take tau each on one rank need about T0 + N tau / min(P, P*) on P ranks. T0 covers start-up and the last
few members. P* is the number of ranks that rank 0 can keep busy: the time to integrate a chunk, divided by the time
that rank 0 spends on it. A rank of many threads counts as that many. The model uses costs measured on two ranks, leaves
out how a launcher and a network slow down with size, and has not been checked on more than three ranks.

Usage: scripts/python bench/long_runs.py     (after scripts/test, with two idle cores and 4 GB of disk)
"""

import json
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
RUN = [str(ROOT / "build/bin/hemiola"), "run"]
ON_TWO_RANKS = ["mpirun", "--allow-run-as-root", "-n", "2"]
REPEATS = 5
LONG_REPEATS = 3

SMALL = {
    "model": {"parameters": {"k": 1}, "states": {"u": 1, "v": 0}, "rhs": {"u": "-k*u", "v": "u"}},
    "time": {"end": 1},
    "members": {"sample": {"count": 10**6}, "k": {"from": 0.5, "to": 2}},
    "solver": {"method": "tsit5"},
}
OSCILLATORS = {
    "model": {"parameters": {"w": 1}, "states": {"u": 1, "v": 0}, "rhs": {"u": "w*v", "v": "-w*u"}},
    "time": {"end": 1},
    "solver": {"method": "tsit5"},
}
METHANE = {
    "reactor": {"mechanism": "gri30.yaml", "P": "1 atm", "X": {"CH4": 1, "O2": 2, "N2": 7.52}},
    "time": {"end": 0.05},
    "members": {"sample": {"count": 1024}, "T": {"from": 1200, "to": 1800}},
}


def saved(name: str, case: dict[str, Any]) -> str:
    Path(name).write_text(json.dumps(case))
    return name


def seconds_of(*commands: list[str]) -> float:
    """Of commands that run side by side. Earlier results are removed first, since that takes a time of its own."""
    for result in Path().glob("result*"):
        result.unlink()
    os.sync()
    began = time.perf_counter()
    processes = [subprocess.Popen(command, stderr=subprocess.DEVNULL) for command in commands]
    statuses = [process.wait() for process in processes]
    if any(statuses):
        raise RuntimeError(f"one of {commands} has failed")
    return time.perf_counter() - began


def spread(values: list[float]) -> str:
    return f"{statistics.median(values):.3g} ({min(values):.3g} to {max(values):.3g})"


def by_members() -> None:
    def measure(count: int, options: list[str]) -> tuple[float, float]:
        run = [*RUN, saved("small.json", SMALL), f"--set=members.sample.count={count}", "--out", *options]
        return seconds_of(["/usr/bin/time", "-f", "%M", "-o", "peak", *run]), int(Path("peak").read_text()) / 1000

    for options in [["result.csv"], ["result.h5"], ["result.h5", "--summary"]]:
        pairs = [(measure(10**6, options), measure(10**7, options)) for _ in range(REPEATS)]
        print(
            f"{' '.join(options)}: ten million in {spread([many[0] for _, many in pairs])} s, "
            f"{spread([many[0] / few[0] for few, many in pairs])} times one million, "
            f"at most {max(many[1] for _, many in pairs):.0f} MB"
        )


def by_ranks(members: int) -> None:
    """A member's cost follows its frequency. The independent processes get equal work, which no user could ensure."""
    even = np.geomspace(100, 10_000, members)
    orders = {
        "shuffled": np.random.default_rng(1).permutation(even),
        "rising": even,
        "falling": even[::-1],
        "with one costly block": np.repeat([100.0, 10_000, 100], [members, members // 5, members]),
    }
    for name, frequencies in orders.items():
        commands = []
        for part, values in {"all": frequencies, "0": frequencies[::2], "1": frequencies[1::2]}.items():
            np.savetxt(f"{part}.csv", values, header="w")
            case = saved(f"{part}.json", OSCILLATORS | {"members": f"{part}.csv"})
            commands.append([*RUN, case, "--threads=1", f"--out=result-{part}.h5"])
        cores = sorted(os.sched_getaffinity(0))
        pinned = [["taskset", "-c", str(core), *command] for core, command in zip(cores, commands[1:], strict=False)]
        pairs = [(seconds_of(*pinned), seconds_of(ON_TWO_RANKS + commands[0])) for _ in range(LONG_REPEATS)]
        print(
            f"{len(frequencies)} {name}: two ranks take {spread([ranks for _, ranks in pairs])} s, "
            f"at {spread([apart / ranks for apart, ranks in pairs])} of the speed of two processes"
        )


def most_ranks(cost: dict[str, float], tau: float, size: float, states: int, saves: int, kind: str) -> int:
    """How many ranks of one thread rank 0 can keep busy, with chunks as the Worker and the Dispatcher size them."""
    numbers = (states + 8) * (saves + 3)
    wanted = min(max(2048, 2**21 / numbers), 2**24 / numbers)
    sketches = (states + 1) * max(saves, 1) if kind == "summary" else 0
    size = 16 * sketches * min(1, 2048 / wanted) if sketches else size

    def keeps_up(ranks: int) -> bool:
        chunk = min(wanted, (192 + 16 * ranks) * 2**20 / (4 * ranks) / size)
        leader = cost["chunk"] + (sketches * cost["sketch"] if sketches else chunk * size * cost["byte"])
        return ranks * leader <= chunk * tau

    return max(filter(keeps_up, range(1, 100_000)), default=1)


def model() -> None:
    command = [*ON_TWO_RANKS, "--bind-to", "none", str(ROOT / "build/bin/leader_costs"), "result"]
    words = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    cost = dict(zip(words[::2], map(float, words[1::2]), strict=True))
    start = seconds_of([*ON_TWO_RANKS, *RUN, saved("c.json", METHANE | {"time": {"end": 0}}), "--out=result.h5"])
    print(f"seconds on rank 0 for each {cost}; to start, {start:.2f}")

    trajectories = METHANE | {"time": {"end": 0.05, "save": {"count": 101}}}
    for name, case, states, saves in [
        ("methane", METHANE, 54, 0),
        ("101 times", trajectories, 54, 101),
        ("small", SMALL, 2, 0),
    ]:
        seconds_of([*RUN, saved("c.json", case), "--threads=1", "--out=result.h5", "--stats=stats.json"])
        stats = json.loads(Path("stats.json").read_text())
        tau, size = stats["seconds"] / stats["members"], Path("result.h5").stat().st_size / stats["members"]
        limits = {kind: most_ranks(cost, tau, size, states, saves, kind) for kind in ["members", "summary"]}
        print(f"{name}: tau = {tau:.2g} s, b = {size:.3g}, P* = {limits}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(dir=ROOT / "build") as folder:
        os.chdir(folder)
        by_members()
        by_ranks(150_000)
        model()
