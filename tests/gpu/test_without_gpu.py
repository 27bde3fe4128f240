"""A build for a GPU, on a machine whose GPUs are hidden or absent."""

import json
import math
import os
import subprocess
import sys

import numpy as np
import pytest

GPU = os.environ.get("HEMIOLA_TEST_BACKEND")
pytestmark = pytest.mark.skipif(GPU not in {"cuda", "hip"}, reason="this build has no GPU")
WHY = "the GPU cannot be used: "
DECAY = {"model": {"states": {"y": 1}, "fast": {"y": "-2*y"}, "slow": {"y": "-y"}}, "time": {"end": 1}}


def test_it_checks_cases_and_lists_methods(hemiola):
    checked = hemiola("check", hemiola.root / "examples/kpr.yaml")
    assert checked.status == 0
    assert WHY in checked.out
    assert "rodas4" in hemiola("methods").out


@pytest.mark.parametrize("backend", [None, "openmp", "openmp-scalar", "serial"])
@pytest.mark.parametrize("solver", [{}, {"method": "mri-gark-erk33a", "slow-on": "host"}, {"precision": "single"}])
def test_the_cpu_back_ends_run_and_the_default_says_why_it_is_one(hemiola, backend, solver):
    result = hemiola.run(DECAY | {"solver": solver}, *(["--backend", backend] if backend else []))
    np.testing.assert_allclose(result.column("y"), math.exp(-3), rtol=1e-4)
    assert f"back end   {backend or 'openmp'}," in result.err
    assert (WHY in result.err) == (backend is None)


@pytest.mark.parametrize("suffix", ["", "-teams"])
def test_the_gpu_is_refused_with_the_reason(hemiola, suffix):
    errors = hemiola.run(DECAY, "--backend", GPU + suffix, status=2).err
    assert f"--backend {GPU}{suffix}: error: {WHY}" in errors
    assert "driver" in errors


def test_cells_and_systems_are_timed_on_the_cpu(hemiola):
    outcome = hemiola("bench", "--backend", "serial", "--seconds", "1e-6")
    assert outcome.status == 0, outcome.err
    assert {"cells", "system"} <= {run["workload"] for run in json.loads(outcome.out)["runs"]}


def test_fortran_has_cells_on_the_host(hemiola):
    outcome = hemiola(hemiola.cantera_file("h2o2.yaml"), tool="cells_fortran")
    assert outcome.status == 0, outcome.out + outcome.err


def test_the_python_package_runs_on_the_cpu(hemiola):
    if not (hemiola.build / "python").exists():
        pytest.skip("this build has no Python package")
    script = f"""
import hemiola, numpy as np, pytest
assert hemiola.__file__.startswith({str(hemiola.build)!r})
solve = lambda **options: hemiola.solve(lambda t, y: -y, t_span=(0, 1), y0=[1], **options)
result = solve()
np.testing.assert_allclose(result.y.flat[-1], np.exp(-1), rtol=1e-4)
assert {WHY!r} in result.message
with pytest.raises(hemiola.InputError, match={WHY!r}):
    solve(backend={GPU!r})
"""
    subprocess.run(
        [sys.executable, "-c", script], env=os.environ | {"PYTHONPATH": str(hemiola.build / "python")}, check=True
    )


def test_a_sum_of_vectors_does_not_go_through_constant_memory(hemiola):
    symbols = subprocess.check_output(["nm", hemiola.build / "bin/hemiola"], text=True).splitlines()
    launches = [name for name in symbols if "parallel_launch_" in name and ("9SumKernel" in name or "Squares" in name)]
    assert launches
    assert not [name for name in launches if "parallel_launch_constant_memory" in name]
