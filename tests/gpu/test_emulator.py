"""The kernels that are written for a GPU, compiled as plain C++ and run with a warp's threads interleaved."""

import json
import signal
import subprocess
import time

import numpy as np
import pytest

OSCILLATOR = {
    "model": {"parameters": {"w": 3}, "states": {"x": 1, "v": 0}, "fast": {"v": "-w^2*x"}, "slow": {"x": "v"}},
    "time": {"end": 2, "save": {"count": 4}},
    "members": {"w": {"from": 1, "to": 9, "count": 150}},
    "events": {"zero": "x"},
}
TSIT5 = {"method": "tsit5", "rtol": 1e-8, "atol": 1e-9}
SOLVERS = [
    {"method": "tsit5"},
    {"method": "tsit5", "precision": "single", "rtol": 1e-6, "atol": 1e-6},
    {"method": "rodas4"},
    {"method": "bdf", "rtol": 1e-9},
    {"method": "mri-gark-erk33a", "inner": "tsit5"},
    {"method": "mri-gark-erk45a", "inner": "ros3"},
    {"method": "mri-gark-erk45a", "inner": "dp5", "step": 2**-7, "ratio": 4},
    {"method": "mri-gark-erk45a", "inner": "tsit5", "slow-on": "host", "rtol": 1e-7},
    {"method": "murx"},
    {"method": "rodas4", "partition": "auto"},
]


def name_of(solver):
    return "-".join(map(str, solver.values()))


def emulate(hemiola, case, *arguments, backend="emulator", status=0):
    outcome = hemiola.run(case, "--backend", backend, "--stats", "stats.json", *arguments, status=status)
    assert json.loads((hemiola.folder / "stats.json").read_text())["native"]
    return outcome


def assert_agree(found, expected, rtol, atol):
    assert [row["status"] for row in found.rows] == [row["status"] for row in expected.rows]
    for name in expected.rows[0].keys() - {"status"}:
        if not name.endswith(("steps", "evaluations", "rejected")):
            np.testing.assert_allclose(found.column(name), expected.column(name), rtol, atol, err_msg=name)


def assert_is_the_oscillator(outcome):
    w = outcome.column("in_w")
    assert outcome.column("x") == pytest.approx(np.cos(w * outcome.column("t")), abs=1e-4)
    assert outcome.column("zero") == pytest.approx(np.pi / 2 / w, abs=1e-4)


@pytest.mark.parametrize("solver", SOLVERS, ids=name_of)
def test_each_kind_of_method_gives_the_exact_solution_and_its_event(hemiola, solver):
    assert_is_the_oscillator(emulate(hemiola, OSCILLATOR | {"solver": TSIT5 | solver}))


@pytest.mark.parametrize("solver", [SOLVERS[0], SOLVERS[4]], ids=name_of)
def test_a_member_has_the_same_bits_alone_and_in_a_warp(hemiola, solver):
    case = OSCILLATOR | {"solver": TSIT5 | solver}
    together = emulate(hemiola, case).rows
    for member in (9, 140):
        rows = [row | {"member": "0"} for row in together if row["member"] == str(member)]
        assert emulate(hemiola, case | {"members": {"w": [float(rows[0]["in_w"])]}}).rows == rows


@pytest.mark.parametrize(
    "path", ["examples/robertson.yaml", "examples/three-rates.yaml", "tests/package/generated/every-feature.yaml"]
)
def test_stiffness_three_rates_and_every_function_agree_with_the_cpu(hemiola, path):
    assert_agree(emulate(hemiola, hemiola.root / path), hemiola.run(hemiola.root / path), 2e-5, 1e-15)


def test_a_member_that_fails_leaves_its_neighbours_alone(hemiola):
    case = {
        "model": {"states": {"y": 1}, "rhs": {"y": "y^2"}},
        "time": {"end": 1},
        "members": {"y": [0.5, 2, -1]},
        "solver": TSIT5,
    }
    outcome = emulate(hemiola, case, status=1)
    assert [row["status"] == "ok" for row in outcome.rows] == [True, False, True]
    assert outcome.column("y")[::2] == pytest.approx([1, -0.5], rel=1e-6)


def test_sensitivities_are_the_derivatives_of_the_exact_solution(hemiola):
    outcome = emulate(hemiola, OSCILLATOR | {"solver": TSIT5, "events": {}, "sensitivities": ["w"]})
    t = outcome.column("t")
    assert outcome.column("dx/dw") == pytest.approx(-t * np.sin(outcome.column("in_w") * t), abs=1e-5)


@pytest.mark.parametrize("backend", ["emulator", "emulator-teams"])
def test_reactors_agree_with_the_cpu_when_hot_cold_or_between_two_fits(hemiola, case, backend):
    case |= {"members": {"T": [1200, 150, 1000.004, 1500]}, "solver": {"method": "rodas4", "rtol": 1e-8}}
    assert_agree(emulate(hemiola, case, backend=backend), hemiola.run(case), 1e-5, 1e-12)


def test_members_that_are_made_and_summarised_on_the_device_have_the_exact_mean(hemiola):
    case = OSCILLATOR | {"solver": TSIT5, "members": {"w": {"from": 1, "to": 2, "count": 20000}}}
    rows = hemiola.run(case, "--backend", "emulator", "--summary").rows
    last = [row for row in rows if row["name"] == "x"][-1]
    x = np.cos(2 * np.linspace(1, 2, 20000))
    assert [float(last[key]) for key in ("mean", "min", "max")] == pytest.approx([x.mean(), x.min(), x.max()], abs=1e-6)


def test_an_interrupt_ends_a_kernel(hemiola):
    case = OSCILLATOR | {"solver": TSIT5}
    emulate(hemiola, case)
    endless = case | {"time": {"end": 1e9, "save": {"count": 4}}, "solver": TSIT5 | {"max-steps": 10**15}}
    command = [hemiola.build / "bin/hemiola", "run", hemiola.write("long.yaml", endless), "--backend", "emulator"]
    with subprocess.Popen(command, cwd=hemiola.folder, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        try:
            time.sleep(2)
            process.send_signal(signal.SIGINT)
            assert b"stopped by a signal" in process.communicate(timeout=60)[1]
        finally:
            process.kill()
