"""`--verify` finds the error that an exact solution shows, or says that it cannot."""

import json
import math

import numpy as np
import pytest

SPRING = {
    "model": {"parameters": {"w": 1}, "states": {"x": 1, "v": 0}, "slow": {"x": "v"}, "fast": {"v": "-w^2*x"}},
    "time": {"end": 20, "save": {"count": 9}},
    "members": {"w": [1, 2, 3]},
}


def verified(hemiola, case, *arguments, status=0):
    outcome = hemiola.run(case, "--stats=stats.json", "--verify", *arguments, status=status)
    return outcome, json.loads((hemiola.folder / "stats.json").read_text())["verified_error"]


def in_tolerances(values, exact, atol=1e-9, rtol=1e-6):
    return np.max(np.abs(values - exact) / (atol + rtol * np.abs(exact)))


@pytest.mark.parametrize(
    ("solver", "reference"),
    [
        ({}, "dp8"),
        ({"method": "tsit5"}, "rodas5p"),
        ({"method": "bdf"}, "dp8"),
        ({"method": "mri-gark-erk33a"}, "dp8"),
        ({"method": "bs3", "step": 0.1}, "rodas5p"),
        ({"precision": "single"}, "rodas5p"),
    ],
    ids=str,
)
def test_it_is_the_real_error(hemiola, solver, reference):
    outcome, error = verified(hemiola, SPRING | {"solver": solver | {"rtol": 1e-5, "atol": 1e-6}})
    w, t = outcome.column("in_w"), outcome.column("t")
    values = np.array([outcome.column("x"), outcome.column("v")])
    assert error == pytest.approx(in_tolerances(values, [np.cos(w * t), -w * np.sin(w * t)], 1e-6, 1e-5), rel=0.02)
    assert f"verified   3 members against {reference}" in outcome.err


def test_it_takes_so_many_members_and_changes_no_result(hemiola):
    case = SPRING | {"members": {"w": {"from": 1, "to": 2, "count": 100}}}
    assert "verified   32 members" in verified(hemiola, case)[0].err
    outcome, _ = verified(hemiola, case, "5")
    assert "verified   5 members" in outcome.err
    assert outcome.out == hemiola.run(case, "--stats=stats.json").out
    assert "verified_error" not in (hemiola.folder / "stats.json").read_text()
    assert "verified   32 members" in hemiola("run", "--verify", "case.yaml").err
    hemiola.run(case, "--verify=0", status=2)


def test_the_time_of_an_event_counts(hemiola):
    """The level is crossed so slowly that a small error in x is a large one in time."""
    case = {"model": {"states": {"x": 0}, "rhs": {"x": "1 - x"}}, "time": {"end": 30}, "events": {"near": "x - 0.9999"}}
    outcome, error = verified(hemiola, case)
    assert error == pytest.approx(in_tolerances(outcome.column("near"), math.log(1e4)), rel=0.02)
    assert "in the time of near of member 0" in outcome.err


def test_an_event_that_is_missed_counts(hemiola):
    """Steps this long damp the spring, which never swings out so far again."""
    case = SPRING | {"members": {"w": [1]}, "events": {"far": "x + 0.99"}}
    outcome, error = verified(hemiola, case | {"solver": {"method": "ros3", "step": 1.25, "atol": 1e-3, "rtol": 0.01}})
    assert outcome.rows[0]["far"] == ""
    assert error > 100


def test_a_reference_that_fails_is_no_verdict(hemiola):
    """Long steps pass over the blow-up at t = 1, but only the first member has one."""
    model = {"states": {"y": 1}, "rhs": {"y": "y^2"}}
    case = {"model": model, "time": {"end": 1.2}, "members": {"y": [1, -1]}, "solver": {"method": "bs3", "step": 0.6}}
    outcome, error = verified(hemiola, case)
    assert error is None
    assert "verified   1 member " in outcome.err
    assert "unverified 1 of the sample" in outcome.err
    assert "rodas5p ends with" in outcome.err


def test_members_that_failed_are_left_out(hemiola):
    case = {"model": {"states": {"y": 1}, "rhs": {"y": "y^2"}}, "time": {"end": 2}, "members": {"y": [1, -1]}}
    outcome, error = verified(hemiola, case, status=1)
    assert error < 10
    assert "left out   1 of the sample" in outcome.err
    assert verified(hemiola, case | {"members": {"y": [1]}}, status=1)[1] is None


def test_a_sensitivity_is_measured_by_its_own_tolerance(hemiola):
    model = {"parameters": {"E": 2e11}, "states": {"x": 1, "v": 0}, "rhs": {"x": "v", "v": "1 - E/2e11*x"}}
    outcome, error = verified(hemiola, {"model": model, "time": {"end": 20}, "sensitivities": "E"})
    values = 2e11 * np.array([outcome.column("dx/dE")[0], outcome.column("dv/dE")[0]])
    assert error == pytest.approx(in_tolerances(values, [math.cos(20) - 1, -math.sin(20)]), rel=0.02)


def test_stiff_reactors_and_boxes_have_it_too(hemiola, case):
    outcome, error = verified(hemiola, case)
    assert 0 < error < 100
    assert "verified   1 member against" in outcome.err

    mechanism = "#DEFVAR A = N; B = N; C = N;\n#EQUATIONS\nA = B : 1;\nB = C : 1e6;\n#INITVALUES A = 1;\n"
    box = {"box": {"mechanism": hemiola.write("box.def", mechanism)}, "time": {"end": 5}}
    outcome, error = verified(hemiola, box | {"solver": {"rtol": 1e-4, "atol": 1e-9}})
    a = math.exp(-5)
    values = np.array([outcome.column(name)[0] for name in "ABC"])
    assert error == pytest.approx(in_tolerances(values, [a, a / 999999, 1 - a - a / 999999], rtol=1e-4), rel=0.05)
    assert "against bdf" in outcome.err
