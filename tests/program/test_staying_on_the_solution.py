"""No step damps a mode that grows, passes a pole, or takes an amount below 0."""

import itertools
import math

import numpy as np
import pytest
import scipy.integrate

IMPLICIT = ["rodas5p", "ros3", "bdf", "mri-gark-esdirk34a"]


def slow_alone(states, rhs, method, end, **solver):
    model = {"states": states, "fast": {next(iter(states)): 0}, "slow": rhs}
    return {"model": model, "time": {"end": end}, "solver": {"method": method} | solver}


@pytest.mark.parametrize("method", IMPLICIT)
@pytest.mark.parametrize(("count", "coupling"), [(2, 0), (2, 0.01), (6, 0), (12, 0.1)])
def test_any_number_of_seeds_below_atol_grow(hemiola, method, count, coupling):
    rhs = {f"u{i}": f"u{i}*(1 - u{i}) + {coupling}*(u{(i + 1) % count} - u{i})" for i in range(count)}
    outcome = hemiola.run(slow_alone(dict.fromkeys(rhs, 1e-14), rhs, method, 200))
    assert [outcome.column(name)[0] for name in rhs] == pytest.approx([1] * count, rel=1e-5)


def test_a_seed_grows_beside_its_sensitivity(hemiola):
    model = {"parameters": {"k": 1}, "states": {"y": 1e-14}, "rhs": {"y": "k*y*(1 - y)"}}
    outcome = hemiola.run({"model": model, "time": {"end": 1000}, "sensitivities": ["k"]})
    assert outcome.column("y") == pytest.approx(1, rel=1e-5)


@pytest.mark.parametrize("method", IMPLICIT)
@pytest.mark.parametrize("states", [{"x": 0, "c": 0}, {"c": 0, "x": 0}])
def test_a_state_that_another_holds_back_does_not_shorten_the_steps(hemiola, method, states):
    """x would grow like exp(1000 t), but c makes both eigenvalues -1000. In the end x = 1 and c = 1000."""
    rhs = {"x": "1000*x - c", "c": "4e6*x - 3000*c - 1e6"}
    outcome = hemiola.run(slow_alone(states, rhs, method, 1e6, **{"max-steps": 2000}))
    assert (outcome.column("x")[0], outcome.column("c")[0]) == pytest.approx((1, 1000), rel=1e-5)


@pytest.mark.parametrize("method", [*IMPLICIT, "tsit5"])
def test_a_step_does_not_leap_over_a_pole(hemiola, method):
    outcome = hemiola.run(slow_alone({"ice": 1e-11}, {"ice": "7e-8/ice"}, method, 86400))
    assert outcome.column("ice") == pytest.approx(math.sqrt(2 * 7e-8 * 86400), rel=1e-4)


@pytest.mark.parametrize(
    ("method", "half"), [*itertools.product(IMPLICIT, [1e-4, 1e-7, 1e-9]), ("rodas5p", 1e-12), ("bdf", 1e-12)]
)
def test_saturated_elimination_ends_at_0(hemiola, method, half):
    """Beyond the pole at -K the amount would go on falling."""
    outcome = hemiola.run(slow_alone({"c": 1}, {"c": f"-c/({half} + c)"}, method, 10))
    assert outcome.column("c") == pytest.approx(0, abs=1e-8)


def test_a_divisor_may_pass_0_where_the_quotient_stays_finite(hemiola):
    outcome = hemiola.run(slow_alone({"x": -3, "v": 0}, {"x": 1, "v": "sin(x)/x + 1/(1 + 10/x)"}, "tsit5", 6.1))
    exact = scipy.integrate.quad(lambda x: np.sinc(x / np.pi) + x / (x + 10), -3, 3.1)[0]
    assert outcome.column("v") == pytest.approx(exact, rel=1e-5)


ROBERTSON = {"a": "-0.04*a + 1e4*b*c", "b": "0.04*a - 1e4*b*c - 3e7*b^2", "c": "3e7*b^2"}


@pytest.mark.parametrize("method", ["rodas5p", "rodas3", "bdf"])
@pytest.mark.parametrize("chosen", ["all", ["a", "b"]])
@pytest.mark.parametrize("backend", ["openmp", "openmp-scalar"])
def test_amounts_stay_above_0_and_keep_their_sum(hemiola, method, chosen, backend):
    """With so loose an atol, Robertson's amounts would fall below 0 and run away. At 1e11, a is 2.1e-8."""
    case = slow_alone({"a": 1, "b": 0, "c": 0}, ROBERTSON, method, 1e11, rtol=1e-3, atol=1e-3)
    case["solver"]["non-negative"] = chosen
    case["time"]["save"] = np.logspace(-3, 11, 60).tolist()
    outcome = hemiola.run(case, "--backend", backend)
    a, b, c = (outcome.column(name) for name in "abc")
    assert min(a.min(), b.min()) >= 0
    np.testing.assert_allclose(a + b + c, 1, rtol=1e-12)
    assert a[-1] == pytest.approx(2.08e-8, abs=1e-3)


@pytest.mark.parametrize("method", ["rodas5p", "tsit5", "mri-gark-erk33a"])
def test_an_amount_that_decays_is_never_saved_below_0(hemiola, method):
    case = slow_alone({"a": 1, "b": 0}, {"a": "-a", "b": "a"}, method, 200, **{"non-negative": "all"})
    case["time"]["save"] = {"count": 201}
    outcome = hemiola.run(case)
    assert outcome.column("a").min() >= 0
    np.testing.assert_allclose(outcome.column("a"), np.exp(-outcome.column("t")), rtol=1e-4, atol=1e-8)
    np.testing.assert_allclose(outcome.column("a") + outcome.column("b"), 1, rtol=1e-13)


@pytest.mark.parametrize(("method", "rate"), [("tsit5", "if(a > 0, 1, 0)"), ("rodas5p", "a/(1e-20 + a)")])
def test_an_amount_may_run_out_at_full_speed(hemiola, method, rate):
    outcome = hemiola.run(
        slow_alone({"a": 4, "b": 0}, {"a": f"-{rate}", "b": rate}, method, 10, **{"non-negative": "a"})
    )
    assert (outcome.column("a")[0], outcome.column("b")[0]) == pytest.approx((0, 4), abs=1e-9)


def test_equations_that_drive_an_amount_below_0_fail_there(hemiola):
    case = slow_alone({"b": 0, "a": 1}, {"a": -1, "b": 1}, "tsit5", 2, **{"non-negative": ["a"]})
    message = hemiola.run(case, status=1).err
    assert "at t = 1 " in message
    assert "below 0" in message


@pytest.mark.parametrize(("chosen", "cause"), [(["z"], "'z' is neither a state"), ({"a": 1}, "a list of states")])
def test_only_states_can_be_non_negative(hemiola, chosen, cause):
    assert cause in hemiola.run(slow_alone({"a": 1}, {"a": "-a"}, "tsit5", 1, **{"non-negative": chosen}), status=2).err


@pytest.mark.parametrize("sinks", ["R + R = Q : 1.0e4;", "R + S = Q : 1.0e4;"])
def test_radicals_in_a_box_do_not_run_away(hemiola, sinks):
    source = "R + R" if "S" not in sinks else "R + S"
    species = "P = IGNORE; R = IGNORE; S = IGNORE; Q = IGNORE;"
    equations = f"P + hv = {source} : 1.0e-3*SUN;\n{sinks}"
    start = "CFACTOR = 2.5e13; P = 1.0e-3; Q = 0.1;"
    hemiola.write("air.def", f"#DEFVAR\n{species}\n#EQUATIONS\n{equations}\n#INITVALUES\n{start}\n")
    outcome = hemiola.run({"box": {"mechanism": "air.def"}, "time": {"end": 43200}})
    light = scipy.integrate.quad(lambda hour: 1800 * (1 + math.cos(math.pi * (hour / 7.5) ** 2)), 0, 7.5)[0]
    assert outcome.column("P") == pytest.approx(1e-3 * math.exp(-1e-3 * light), abs=1e-9)
    total = outcome.column("P") + (outcome.column("R") + outcome.column("S")) / 2 + outcome.column("Q")
    assert total == pytest.approx(0.101, rel=1e-12)


@pytest.mark.parametrize("method", ["rodas5p", "bdf"])
def test_nor_do_those_of_a_flame_that_is_quenched(hemiola, method):
    """All of the hydrogen ends as water."""
    mixture = {"T": 1500, "P": "1 atm", "X": {"H2": 1, "O2": 1, "AR": 4}, "wall": {"T": 300, "rate": 100}}
    case = {"reactor": mixture | {"mechanism": "h2o2.yaml"}, "time": {"end": 1000}}
    solver = {"method": method, "rtol": 1e-3, "atol": 1e-8}
    outcome = hemiola.run(case | {"members": {"wall.T": [40, 150, 300, 600]}, "solver": solver})
    np.testing.assert_allclose(outcome.column("T"), outcome.column("in_wall.T"), rtol=1e-3)
    np.testing.assert_allclose(outcome.column("Y_H2O"), 18.015 / (2.016 + 31.998 + 4 * 39.95), rtol=1e-2)


def test_a_negative_yield_still_takes_an_amount_below_0(hemiola):
    equations = "#EQUATIONS\nA = B - 2C : 1.0;\nC = B : 1.0;\n#INITVALUES\nCFACTOR = 1.0; A = 1.0; C = 0.5;\n"
    hemiola.write("lumped.def", "#DEFVAR\nA = IGNORE; B = IGNORE; C = IGNORE;\n" + equations)
    outcome = hemiola.run({"box": {"mechanism": "lumped.def"}, "time": {"end": 2}})
    assert outcome.column("C") == pytest.approx((0.5 - 4) * math.exp(-2), rel=1e-5)


def test_sliding_along_a_switch_is_named(hemiola):
    case = {"model": {"states": {"x": 0, "v": 1}, "rhs": {"x": "v", "v": "-sign(v)"}}, "time": {"end": 2}}
    message = hemiola.run(case | {"solver": {"max-steps": 2000}}, status=1).err
    assert "the equation of v switches" in message
    assert "tanh" in message
    case["model"]["rhs"]["v"] = "-tanh(v/1e-6)"
    assert hemiola.run(case).column("x") == pytest.approx(0.5, abs=1e-5)
