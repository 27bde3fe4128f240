"""Problems on which an embedded solution, or a doubled step, errs just as the result does."""

from dataclasses import replace

import abrupt
import numpy as np
import pytest
import smooth
from problem import FAST, SLOW, Draw, bound_for, tightest_rtol
from scipy.integrate import quad

import hemiola as hm


def is_infinitesimal(method):
    return not method["finite_ratio"] and method["family"] not in {"single-rate", "extrapolation"}


def drawn(family, members, *splits, **ranges):
    draw = Draw(np.random.default_rng(1), members)
    problem = family(draw, **ranges)
    return replace(problem, shares=draw.shares(*splits)) if splits else problem


def assert_accurate(problem, methods):
    assert methods
    for method in methods:
        for rtol in np.geomspace(1e-3, tightest_rtol(method), 4 if method["order"] > 2 else 2):
            result = hm.solve(**problem.arguments(), method=method["name"], rtol=rtol, atol=1e-3 * rtol)
            assert result.success, (method["name"], rtol)
            assert problem.errors(result, rtol, 1e-3 * rtol).max() <= bound_for(method), (method["name"], rtol)


def test_a_smooth_fast_part_that_reads_a_slow_state(hemiola):
    model = {"states": {"u": 1, "v": 5}, "slow": {"u": "0.5*u"}, "fast": {"v": "tanh(20*(u - 5.69))"}}
    exact = 5 + quad(lambda t: np.tanh(20 * (np.exp(t / 2) - 5.69)), 0, 4, points=[3.48], epsabs=1e-11)[0]
    for method in hemiola.catalog():
        if method["order"] > 1:
            result = hm.run({"model": model, "time": {"end": 4}, "solver": {"method": method["name"]}})
            assert result["v"][0, -1] == pytest.approx(exact, rel=1e-6 * bound_for(method)), method["name"]


def test_a_stiff_fast_part_with_a_smooth_slow_source(hemiola):
    model = {"states": {"u": 2}, "fast": {"u": "-1000*u"}, "slow": {"u": "1000*(2 + sin(t)) + cos(t)"}}
    times = [0.5, 1, 1.5, 2]
    for method in hemiola.catalog():
        if method["order"] > 2 and is_infinitesimal(method):
            result = hm.run({"model": model, "time": {"end": 2, "save": times}, "solver": {"method": method["name"]}})
            np.testing.assert_allclose(result["u"][0], 2 + np.sin(times), rtol=1e-4, err_msg=method["name"])


def test_a_threshold_that_a_slow_state_crosses_within_any_stage(hemiola):
    problem = drawn(smooth.front_in_a_state, 64, (SLOW, FAST), steepness=(20, 2000))
    assert_accurate(
        problem, [method for method in hemiola.catalog() if is_infinitesimal(method) and method["order"] > 2]
    )


@pytest.mark.parametrize("family", [smooth.waves_in_a_state, smooth.oscillation_that_reads_a_state])
def test_a_fast_part_whose_response_to_a_slow_state_changes_within_a_step(hemiola, family):
    problem = drawn(family, 32, (SLOW, FAST))
    assert_accurate(
        problem, [method for method in hemiola.catalog() if is_infinitesimal(method) and method["order"] > 2]
    )


def test_a_front_before_the_first_slow_stage_that_counts(hemiola):
    names = {"imex-mri-sr43", "ipc-sdirk3", "spc-sdirk3", "spc-sdirk4", "mr-gark-sdirk3", "mr-gark-ex3-im3-3"}
    problem = drawn(smooth.front_in_a_state, 200, (FAST, SLOW), (SLOW, SLOW), steepness=(50, 200))
    assert_accurate(problem, [method for method in hemiola.catalog(keeping=names) if method["name"] in names])


def test_a_front_after_the_last_stage_of_ros3(hemiola):
    problem = drawn(smooth.front_in_a_state, 16, (SLOW, SLOW), steepness=(50, 200))
    assert_accurate(problem, [method for method in hemiola.catalog() if method["name"] == "ros3"])


def test_mass_action_needs_no_stage_at_the_end_of_ros3(hemiola):
    assert_accurate(drawn(smooth.mass_action, 400), [m for m in hemiola.catalog() if m["name"] == "ros3"])


@pytest.mark.parametrize(
    ("slope", "options", "evaluations"),
    [
        ("1 - u^3", {}, 2),
        ("max(sin(t), 0)^2 - u^2/3", {}, 2),
        ("1 - u^4", {}, 3),
        ("1 - u/(1 + u)", {}, 3),
        ("tanh(t) - u", {}, 3),
        ("1/(1 + t) - u", {}, 3),
        ("sin(t)^4 - u", {}, 3),
        ("1 - u/(1 + u)", {"step": 0.001}, 2),
    ],
)
def test_ros3_pays_for_its_last_stage_only_where_that_could_find_a_front(slope, options, evaluations):
    model = {"states": {"u": 0.5}, "slow": {"u": slope}}
    result = hm.run({"model": model, "time": {"end": 2}, "solver": {"method": "ros3", "rtol": 1e-9, **options}})
    assert result.counters["slow_evaluations"][0] / result.njev == pytest.approx(evaluations, abs=0.2)


def test_the_errors_of_extrapolating_both_parts_do_not_pile_up(hemiola):
    methods = [m for m in hemiola.catalog() if m["name"] in {"polynomial-decoupled", "spline-decoupled"}]
    assert_accurate(drawn(abrupt.crossing_of_an_oscillation, 400), methods)


def test_a_front_between_euler_steps(hemiola):
    problem = drawn(smooth.quadrature, 96, (FAST, FAST), (SLOW, SLOW), steepness=(20, 100))
    problem.params["w"][:] = 0
    assert_accurate(problem, [method for method in hemiola.catalog() if method["order"] == 1])
