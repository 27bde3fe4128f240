"""Runs the benchmarks whose problems are the case files in bench/cases, on one thread.

Usage: scripts/python bench/run_cases.py RESULTS.json [NAME...]     (`non-stiff` needs heyoka; see scripts/bench)
"""

import argparse
import json
import os
from pathlib import Path

# Before the libraries start their threads.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

from ensembles.beside_loops import box, one_member, small_stiff
from ensembles.non_stiff import non_stiff
from ensembles.rows import table

BENCHMARKS = {"non-stiff": non_stiff, "small-stiff": small_stiff, "box": box, "one-member": one_member}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("results", type=Path, help="the JSON file to write")
    parser.add_argument("names", nargs="*", metavar="name", help=f"{', '.join(BENCHMARKS)}; by default all")
    parser.add_argument("--problem", action="append", help="only this one, such as lorenz; may be repeated")
    parser.add_argument("--append", action="store_true", help="keep the rows that the file has")
    arguments = parser.parse_args()
    for name in set(arguments.names) - BENCHMARKS.keys():
        parser.error(f"unknown benchmark '{name}'; see docs/performance.md")
    earlier = json.loads(arguments.results.read_text()) if arguments.append else []

    def is_chosen(problem: str) -> bool:
        return not arguments.problem or problem in arguments.problem

    rows = [row for name in arguments.names or BENCHMARKS for row in BENCHMARKS[name](is_chosen)]
    if not rows:
        parser.error("none of these benchmarks has such a problem")
    print(f"\n{table(rows)}")
    arguments.results.write_text(json.dumps(earlier + rows, indent=2) + "\n")


if __name__ == "__main__":
    main()
