"""The derived coefficients, and the adaptive steps beside those of SUNDIALS."""

import csv
import json
import math
import re
import subprocess
import sys

import numpy as np


def test_the_catalog_holds_what_the_derivation_gives(hemiola):
    script = hemiola.root / "scripts/derive/mri_gark_row.py"
    derived = json.loads(subprocess.run([sys.executable, script], capture_output=True, check=True).stdout)
    source = (hemiola.root / "src/methods/tables/mri_gark_ros_definitions.cpp").read_text()
    held = [float(p) / float(q or 1) for p, q in re.findall(r"(-?\d+(?:\.\d+)?)(?: / (\d+))?", source)]
    for method in derived.values():
        for value in np.concatenate([np.ravel(array) for array in method.values()]):
            assert abs(value) < 1e-9 or any(abs(value - number) < 1e-11 for number in held)


def test_derived_methods_say_so(hemiola):
    for method in json.loads(hemiola("methods", "--json").out):
        is_derived = method["family"] in {
            "spc-mri-gark",
            "ipc-mri-gark",
            "mri-gark-ros",
            "spc-mri-gark-ros",
            "mr-gark-ros",
        }
        assert method["derived"] == is_derived == ("derived" in method["citation"])


def test_adaptive_steps_at_equal_error_are_no_more_than_mristeps(hemiola):
    """The figures are those of bench/mristep_steps.py. Single runs scatter by a few per cent."""
    orders = {method["name"]: method["order"] for method in json.loads(hemiola("methods", "--json").out)}
    ratios = []
    for row in csv.DictReader((hemiola.root / "tests/data/mristep-steps.csv").read_text().splitlines()):
        solver = {"method": row["method"], "inner": "dp5", "rtol": row["tolerance"], "atol": row["tolerance"]}
        overrides = ["members=", "time={end: 5, save: {count: 11}}", f"solver={json.dumps(solver)}"]
        result = hemiola.run(
            hemiola.root / "examples/kpr.yaml", "--stats=stats.json", *(f"--set={o}" for o in overrides)
        )
        t = result.column("t")
        error = np.abs([result.column("u"), result.column("v")] - np.sqrt([3 + np.cos(20 * t), 2 + np.cos(t)])).max()
        work = json.loads((hemiola.folder / "stats.json").read_text())
        steps = (work["steps"] + work["rejected"]) / int(row["mristep_steps"])
        ratios.append(steps * (error / float(row["mristep_error"])) ** (1 / orders[row["method"]]))
    assert max(ratios) < 1.05
    assert math.prod(ratios) < 1
