"""Saved values and events, which lie between the ends of steps."""

import json
import math

import numpy as np
import pytest

METHODS = ["rodas5p", "ros3", "tsit5", "dp8", "bdf", "murx", "mri-gark-erk33a", "imex-mri-sr32", "mri-ab3"]


def moving(states, rhs, method, end, part="fast", **more):
    model = {"states": states, "fast": {}, "slow": {}} | {part: rhs}
    model["slow" if part == "fast" else "fast"] = {next(iter(states)): 0}
    return {"model": model, "time": {"end": end}, "solver": {"method": method}} | more


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("part", ["fast", "slow"])
def test_a_ball_meets_a_ceiling_however_briefly(hemiola, method, part):
    ceilings = np.array([5, 17, 20, 20.38, 20.4])
    case = moving({"h": 0, "w": 20}, {"h": "w", "w": -9.81}, method, 400, part, members={"top": ceilings.tolist()})
    case["model"]["parameters"] = {"top": 0}
    outcome = hemiola.run(case | {"events": {"ceiling": "h - top"}})
    with np.errstate(invalid="ignore"):
        np.testing.assert_allclose(outcome.column("ceiling"), (20 - np.sqrt(400 - 19.62 * ceilings)) / 9.81, rtol=1e-4)


# The state x is 1000 + t, which no step needs to resolve.
BRIEF = {
    "(x - 1333)^2 - 1e-2": 332.9,
    "abs(x - 1333) - 0.01": 332.99,
    "sqrt((x - 1700)^2 + 1) - 1.25": 699.25,
    "sin(x - 1000) + (x - 1000)/100 - 1.5": None,
    "cos(x - 1000) + 0.99": math.acos(-0.99),
    "exp(-((t - 500)/0.01)^2) - 0.5": 500 - 0.01 * math.sqrt(math.log(2)),
    "if(mod(t - 600, 700) < 0.001, 1, -1)": 600,
    "1/(x - 1001) - 1": 2,
    "(x - 1400)*(x - 1401)*(x - 1402)": 400,
}


@pytest.mark.parametrize("method", ["rodas5p", "tsit5", "dp8", "mri-gark-erk33a"])
def test_the_first_of_several_crossings_in_a_step_is_found(hemiola, method):
    t = np.linspace(50, 60, 2_000_001)
    first = t[np.argmax(np.sin(t) + t / 100 > 1.5)]
    for function, time in BRIEF.items():
        outcome = hemiola.run(moving({"x": 1000}, {"x": 1}, method, 1000, events={"e": function}), "--threads", 1)
        assert outcome.column("e") == pytest.approx(time or first, abs=1e-4), function


@pytest.mark.parametrize("method", ["rodas5p", "tsit5", "bdf", "mri-gark-erk33a"])
@pytest.mark.parametrize("end", [1e50, 1e300, ".inf"])
def test_the_end_may_be_left_to_an_event(hemiola, method, end):
    case = moving({"z": 10, "v": 0}, {"z": "v", "v": -9.81}, method, end)
    outcome = hemiola.run(case | {"events": {"ground": {"when": "z", "stop": True}}})
    assert outcome.column("ground") == pytest.approx(math.sqrt(20 / 9.81), rel=1e-6)
    assert outcome.column("z") == pytest.approx(0, abs=1e-5)


def test_an_infinite_end_needs_an_event_that_stops_and_occurs(hemiola):
    case = moving({"z": 1}, {"z": "-z"}, "rodas5p", ".inf")
    assert "an event that stops" in hemiola.run(case | {"events": {"low": "z - 0.5"}}, status=2).err
    case["events"] = {"low": {"when": "z + 1", "stop": True}}
    assert "no event has stopped" in hemiola.run(case, status=1).err
    case["time"]["save"] = {"count": 5}
    assert "list" in hemiola.run(case, status=2).err


@pytest.mark.parametrize("method", ["rodas5p", "tsit5", "bdf", "mri-gark-erk33a"])
@pytest.mark.parametrize(("slope", "time"), [("-sqrt(level)", 4), ("-level^0.25", 4**0.75 / 0.75), ("-1/level", 8)])
def test_an_event_at_the_edge_of_the_domain_occurs(hemiola, method, slope, time):
    case = moving({"level": 4}, {"level": slope}, method, 10, events={"empty": {"when": "level", "stop": True}})
    outcome = hemiola.run(case)
    assert outcome.rows[-1]["status"] == "event"
    assert outcome.column("empty") == pytest.approx(time, rel=1e-4)


def test_a_failure_far_from_any_event_stays_one(hemiola):
    case = moving({"y": 1, "z": 1}, {"y": "y^2", "z": -0.1}, "rodas5p", 2, events={"e": {"when": "z", "stop": True}})
    assert hemiola.run(case, status=1).rows[-1]["e"] == ""


@pytest.mark.parametrize("method", ["rodas5p", "rodas4", "rodas4p", "rodas3", "ros3", "ros34pw2", "ros2", "bdf"])
@pytest.mark.parametrize("stiffness", [1, 1e3, 1e8])
def test_stiff_states_are_right_between_long_steps(hemiola, method, stiffness):
    """Prothero and Robinson's problem, whose steps say nothing about the values between them."""
    case = moving({"u": 2}, {"u": f"-{stiffness}*(u - 2 - sin(t)) + cos(t)"}, method, 20)
    case["time"]["save"] = {"count": 401}
    outcome = hemiola.run(case)
    np.testing.assert_allclose(outcome.column("u"), 2 + np.sin(outcome.column("t")), rtol=2e-5)


@pytest.mark.parametrize("method", ["rodas5p", "rodas3", "tsit5", "bdf"])
def test_saving_costs_far_less_than_steps(hemiola, method):
    case = moving({"u": 1, "v": 0}, {"u": "v", "v": "-u"}, method, 20)
    work = []
    for count in (2, 20001):
        case["time"]["save"] = {"count": count}
        outcome = hemiola.run(case, "--stats", "stats.json")
        np.testing.assert_allclose(outcome.column("u"), np.cos(outcome.column("t")), atol=1e-4)
        work.append(json.loads((hemiola.folder / "stats.json").read_text()))
    assert work[1]["steps"] == work[0]["steps"]
    assert work[1]["slow_evaluations"] < 2 * work[0]["slow_evaluations"]
