"""No step leaps over a clamp, a contact, a diode or a window whose place depends on a state."""

import math

import numpy as np
import pytest
import scipy.integrate

STIFF = ["rodas5p", "rodas4", "bdf"]


def run(hemiola, model, end, members, **solver):
    model = model | {"parameters": dict.fromkeys(members, 1)}
    members = {name: list(map(float, values)) for name, values in members.items()}
    return hemiola.run({"model": model, "time": {"end": end}, "members": members, "solver": solver})


@pytest.mark.parametrize("method", STIFF)
@pytest.mark.parametrize(("rtol", "atol"), [(1e-3, 1e-6), (1e-6, 1e-9)])
def test_a_clamped_reactant_runs_out(hemiola, method, rtol, atol):
    rate = "k*max(a, 0)*max(b, 0)"
    model = {"states": {"a": 0, "b": 1}, "rhs": {"a": f"1 - {rate}", "b": f"-{rate}"}}
    outcome = run(hemiola, model, 5, {"k": np.geomspace(1e2, 1e13, 100)}, method=method, rtol=rtol, atol=atol)
    np.testing.assert_allclose(outcome.column("a"), 4, rtol=10 * rtol)
    np.testing.assert_allclose(outcome.column("b"), 0, atol=100 * atol)


@pytest.mark.parametrize("method", STIFF)
def test_a_clamped_intermediate_does_not_run_away(hemiola, method):
    rhs = {"a": "-max(a, 0)", "b": "max(a, 0) - k*max(b, 0)", "c": "k*max(b, 0)"}
    model = {"states": {"a": 1, "b": 0, "c": 0}, "rhs": rhs}
    outcome = run(hemiola, model, 50, {"k": np.geomspace(1e2, 1e13, 100)}, method=method, rtol=1e-3, atol=1e-6)
    np.testing.assert_allclose(outcome.column("b"), 0, atol=1e-4)
    np.testing.assert_allclose(outcome.column("c"), 1, atol=1e-4)


@pytest.mark.parametrize("solver", [{"method": "dp8"}, {"method": "mri-gark-erk33a", "inner": "dp8"}])
def test_a_ball_keeps_its_energy_through_a_stiff_contact(hemiola, solver):
    model = {"states": {"x": 1, "v": 0}, "fast": {"x": "v", "v": "k*max(-x, 0) - 9.81"}, "slow": {"x": 0}}
    outcome = run(hemiola, model, 1, {"k": np.geomspace(1e4, 1e9, 400)}, **solver)
    np.testing.assert_allclose(9.81 * outcome.column("x") + outcome.column("v") ** 2 / 2, 9.81, rtol=1e-4)


@pytest.mark.parametrize("method", ["rodas5p", "bdf", "tsit5", "mri-gark-erk33a"])
@pytest.mark.parametrize(("gain", "leak"), [(1e3, 10), (1e4, 1)])
def test_a_diode_conducts_in_every_cycle(hemiola, method, gain, leak):
    def slope(t, v):
        return gain * np.maximum(math.sin(100 * math.pi * t) - v, 0) - leak * v

    exact = scipy.integrate.solve_ivp(slope, (0, 0.1), [0], rtol=1e-10, atol=1e-12, max_step=1e-4).y[0, -1]
    model = {"states": {"v": 0}, "fast": {"v": "k*max(sin(100*pi*t) - v, 0)"}, "slow": {"v": f"-{leak}*v"}}
    assert run(hemiola, model, 0.1, {"k": [gain]}, method=method).column("v") == pytest.approx(exact, rel=1e-4)


@pytest.mark.parametrize("method", ["rodas5p", "tsit5", "mri-gark-erk33a"])
@pytest.mark.parametrize("part", ["fast", "slow"])
@pytest.mark.parametrize(
    "window",
    ["if(c > k and c < 1.05*k, 1, 0)", "if(c < k or c > 1.05*k, 0, 1)", "if(c > k, if(c < 1.05*k, 1, 0), 0)"],
)
def test_a_narrow_window_in_a_state_is_not_skipped(hemiola, method, part, window):
    model = {"states": {"c": 10, "w": 0}, "slow": {"c": "-0.2*c"}, "fast": {"c": 0}}
    model[part]["w"] = window
    outcome = run(hemiola, model, 24, {"k": np.linspace(1, 9, 50)}, method=method)
    np.testing.assert_allclose(outcome.column("w"), 5 * math.log(1.05), rtol=1e-4)
