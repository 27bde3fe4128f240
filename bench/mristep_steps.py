"""Usage: python bench/mristep_steps.py build/bin/hemiola

Prints, as CSV, the adaptive steps and the errors of Hemiola and of SUNDIALS' MRIStep on examples/kpr.yaml to t = 5.
It needs sundials4py, and so Python 3.12 or later.
"""

import csv
import io
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from sundials4py import arkode, core

W = 20.0
TIMES = [0.5 * k for k in range(1, 11)]
TOLERANCES = [1e-4, 1e-6, 1e-8]
METHODS = {
    "mri-gark-erk22a": "ARKODE_MRI_GARK_ERK22a",
    "mri-gark-erk33a": "ARKODE_MRI_GARK_ERK33a",
    "mri-gark-erk45a": "ARKODE_MRI_GARK_ERK45a",
    "mri-gark-esdirk34a": "ARKODE_MRI_GARK_ESDIRK34a",
    "merk43": "ARKODE_MERK43",
}


def error_at(t: float, u: float, v: float) -> float:
    return max(abs(u - math.sqrt(3 + math.cos(W * t))), abs(v - math.sqrt(2 + math.cos(t))))


def residuals(t: float, y: Any) -> tuple[float, float, float, float]:
    u, v = core.N_VGetArrayPointer(y)
    return u, v, (u * u - 3 - math.cos(W * t)) / (2 * u), (v * v - 2 - math.cos(t)) / (2 * v)


def fast(t: float, y: Any, dydt: Any, _: Any) -> int:
    u, _v, p, q = residuals(t, y)
    core.N_VGetArrayPointer(dydt)[:] = -10 * p - 8.1 * q - W * math.sin(W * t) / (2 * u), 0
    return 0


def slow(t: float, y: Any, dydt: Any, _: Any) -> int:
    _u, v, p, q = residuals(t, y)
    core.N_VGetArrayPointer(dydt)[:] = 0, 0.9 * p - q - math.sin(t) / (2 * v)
    return 0


def mristep_to(end: float, table: str, tolerance: float) -> tuple[int, float]:
    """The slow steps attempted and the error at the end, with MRIStep's default controllers."""
    _, context = core.SUNContext_Create(core.SUN_COMM_NULL)
    y = core.N_VNew_Serial(2, context)
    core.N_VGetArrayPointer(y)[:] = 2, math.sqrt(3)
    inner = arkode.ERKStepCreate(fast, 0, y, context)
    flags = [arkode.ERKStepSetTableName(inner.get(), "ARKODE_DORMAND_PRINCE_7_4_5")]
    _, stepper = arkode.ARKodeCreateMRIStepInnerStepper(inner.get())
    is_implicit = "DIRK" in table
    outer = arkode.MRIStepCreate(None if is_implicit else slow, slow if is_implicit else None, 0, y, stepper, context)
    coupling = arkode.MRIStepCoupling_LoadTableByName(table)
    flags.append(arkode.MRIStepSetCoupling(outer.get(), coupling))
    matrix = core.SUNDenseMatrix(2, 2, context)
    solver = core.SUNLinSol_Dense(y, matrix, context)
    if is_implicit:
        flags.append(arkode.ARKodeSetLinearSolver(outer.get(), solver, matrix))
    for memory in (inner.get(), outer.get()):
        flags += [arkode.ARKodeSStolerances(memory, tolerance, tolerance), arkode.ARKodeSetMaxNumSteps(memory, 10**6)]
    flags.append(arkode.ARKodeSetStopTime(outer.get(), end))
    flags.append(arkode.ARKodeEvolve(outer.get(), end, y, arkode.ARK_NORMAL)[0])
    if min(flags) < 0:
        raise RuntimeError(f"MRIStep failed with {table}")
    return arkode.ARKodeGetNumStepAttempts(outer.get())[1], error_at(end, *core.N_VGetArrayPointer(y))


def mristep(table: str, tolerance: float) -> tuple[int, float]:
    """One run to each time, so that the error is the method's and not that of MRIStep's interpolation."""
    runs = [mristep_to(end, table, tolerance) for end in TIMES]
    return runs[-1][0], max(error for _, error in runs)


def hemiola(program: str, method: str, tolerance: float) -> tuple[int, float]:
    solver = {"method": method, "inner": "dp5", "rtol": tolerance, "atol": tolerance}
    overrides = [
        "members=",
        "events=",
        f"time={json.dumps({'end': TIMES[-1], 'save': TIMES})}",
        f"solver={json.dumps(solver)}",
    ]
    with tempfile.NamedTemporaryFile(suffix=".json") as stats:
        command = [program, "run", str(Path(__file__).parent.parent / "examples/kpr.yaml"), f"--stats={stats.name}"]
        out = subprocess.run(
            command + [f"--set={o}" for o in overrides], capture_output=True, text=True, check=True
        ).stdout
        work = json.loads(Path(stats.name).read_text())
    errors = [error_at(*(float(row[name]) for name in "tuv")) for row in csv.DictReader(io.StringIO(out))]
    return work["steps"] + work["rejected"], max(errors)


if __name__ == "__main__":
    print("method,tolerance,mristep_steps,mristep_error,steps,error")
    for method, table in METHODS.items():
        for tolerance in TOLERANCES:
            figures = [mristep(table, tolerance), hemiola(sys.argv[1], method, tolerance)]
            print(
                method, f"{tolerance:.0e}", *(f"{steps},{error:.2e}" for steps, error in figures), sep=",", flush=True
            )
