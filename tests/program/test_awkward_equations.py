"""Equations at the edges of floating-point numbers and of their functions' domains."""

import math

import mpmath
import numpy as np
import pytest
import scipy.integrate

BACKENDS = ["openmp", "openmp-scalar"]
ONE_STEP = {"method": "bs3", "step": 1}


def values_of(hemiola, formulas, points, *arguments, status=0, **more):
    """Each formula of the parameter x is the slope of a line."""
    rhs = {f"f{i}": formula for i, formula in enumerate(formulas)}
    model = {"parameters": {"x": 0, "k": 10}, "states": dict.fromkeys(rhs, 0), "rhs": rhs}
    case = {"model": model, "time": {"end": 1}, "members": {"x": points}, "solver": ONE_STEP}
    return hemiola.run(case | more, *arguments, status=status)


def exprel(x):
    return mpmath.hyp1f1(1, 2, x)


FUNCTIONS = {"expm1": mpmath.expm1, "log1p": mpmath.log1p, "exprel": exprel, "erf": mpmath.erf, "erfc": mpmath.erfc}


@pytest.mark.parametrize("backend", BACKENDS)
def test_functions_and_their_slopes_keep_their_digits(hemiola, backend):
    points = [0, 1e-200, -3e-13, 1e-7, -0.09, 0.11, 0.49, -0.51, -0.99, 3, 9]
    outcome = values_of(hemiola, [f"{name}(x)" for name in FUNCTIONS], points, "--backend", backend, sensitivities="x")
    with mpmath.workdps(80):
        for i, function in enumerate(FUNCTIONS.values()):
            slopes = [float(mpmath.diff(function, x, h=mpmath.mpf("1e-20"))) for x in points]
            np.testing.assert_allclose(outcome.column(f"f{i}"), [float(function(x)) for x in points], rtol=2e-15)
            np.testing.assert_allclose(outcome.column(f"df{i}/dx"), slopes, rtol=1e-14)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_their_second_derivatives_are_exact_too(hemiola, name):
    """Only then are the sensitivities of a Rosenbrock step the derivatives of that step."""
    model = {"states": {"u": 0}, "rhs": {"u": f"1 - 3*{name}(u)"}}
    case = {"model": model, "time": {"end": 0.2}, "solver": {"method": "ros3", "step": 0.2}, "sensitivities": "u"}
    starts = [start + change for start in (0, 0.09, 0.7) for change in (-1e-5, 0, 1e-5)]
    outcome = hemiola.run(case | {"members": {"u": starts}})
    u = outcome.column("u")
    np.testing.assert_allclose(outcome.column("du/du(0)")[1::3], (u[2::3] - u[::3]) / 2e-5, atol=1e-8)


def test_a_case_may_use_their_names_as_its_own(hemiola):
    model = {"parameters": {"erf": 2}, "states": {"expm1": 0}, "let": {"exprel": "erf*erf(1)"}}
    outcome = hemiola.run({"model": model | {"rhs": {"expm1": "exprel"}}, "time": {"end": 1}})
    assert outcome.column("expm1") == pytest.approx(2 * math.erf(1))
    mechanism = hemiola.write("box.def", "#DEFVAR A = N; B = N;\n#EQUATIONS\nA = B : ERF(1.0);\n#INITVALUES A = 1;\n")
    outcome = hemiola.run({"box": {"mechanism": mechanism, "let": {"ERF(x)": "3*x"}}, "time": {"end": 1}})
    assert outcome.column("A") == pytest.approx(math.exp(-3), rel=1e-5)


GATES = [
    "0.1*(x + 40)/(1 - exp(-(x + 40)/10))",
    "0.1*(-x - 40)/(exp(-0.1*(40 + x)) - 1)",
    "(0.1*x + 4)/(1 - exp(-x/10 - 4))",
    "-(x + 40)/(10*(-1 + exp((-40 - x)/10)))",
    "(x + 40)/k/(1 - exp(-(x + 40)/k))",
    "1/(10 - 10*exp(-(x + 40)/10))*(x + 40)",
    "(x + 40)*(1 - exp(-(x + 40)/10))^-1/10",
    "(0.1*x + 4)/(1 - 0.01831563888873418*exp(-0.1*x))",
    "-0.1*(x + 40)/expm1(-(x + 40)/10)",
    "1/((1 - exp(-(x + 40)/10))/(x + 40))/10",
]


@pytest.mark.parametrize("backend", BACKENDS)
def test_a_removable_singularity_is_removed_however_it_is_spelled(hemiola, backend):
    points = [-40, -40 + 1e-14, -40 - 3e-13, -40 + 1e-8, -65, 30]
    outcome = values_of(hemiola, GATES, points, "--backend", backend, sensitivities="x")

    def gate(x):
        return 1 / exprel(-(mpmath.mpf(x) + 40) / 10)

    for i, formula in enumerate(GATES):
        for column, order in [(f"f{i}", 0), (f"df{i}/dx", 1)]:
            expected = [float(mpmath.diff(gate, x, order)) for x in points]
            np.testing.assert_allclose(outcome.column(column), expected, rtol=1e-13, err_msg=formula)


def test_a_pole_stays_a_pole(hemiola):
    outcome = values_of(hemiola, ["(x + 1e-9)/(exp(x) - 1)"], [1e-9, 0], status=1)
    assert outcome.column("f0")[0] == pytest.approx(2, rel=1e-8)
    assert outcome.rows[1]["status"] == "not-finite"


@pytest.mark.parametrize("method", ["rodas5p", "bdf", "tsit5"])
def test_a_gate_settles_at_its_singularity(hemiola, method):
    model = {"states": {"V": -65, "m": 0}, "rhs": {"V": "-40 - V", "m": "0.1*(V + 40)/(1 - exp(-(V + 40)/10)) - m"}}
    solver = {"method": method, "max-steps": 500}
    outcome = hemiola.run({"model": model, "time": {"end": 100}, "members": {"V": [-65, -40]}, "solver": solver})
    assert outcome.column("m") == pytest.approx(1, rel=1e-5)


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize(
    "formula",
    ["max(0, N)", "max(N, 0)", "min(1, N)", "min(N, 1)", "max(0, 1, N, 2)", "sign(N)", "ceil(N)", "atan2(N, 1)"],
)
def test_no_function_swallows_a_nan(hemiola, formula, backend):
    formulas = [formula.replace("N", "sqrt(x)")]
    outcome = values_of(hemiola, formulas, [-1, 0, 1], "--backend", backend, status=1)
    assert [row["status"] for row in outcome.rows] == ["not-finite", "ok", "ok"]
    assert "the equation of f0 takes the square root of x: a negative base" in outcome.err
    values_of(hemiola, [formula.replace("N", "sqrt(-1)")], [0], status=1)


THROUGH_INFINITY = {
    "exp(-log(X)^2)": lambda x: math.exp(-(math.log(x) ** 2)),
    "exp(-(1/X)^2)": lambda x: math.exp(-1 / x**2),
    "tanh(2/X^2)": lambda x: math.tanh(2 / x**2),
    "atan(log(X)^3)": lambda x: math.atan(math.log(x) ** 3),
    "erfc(log(X)^2)": lambda x: math.erfc(math.log(x) ** 2),
    "1/(1 + log(X)^2)": lambda x: 1 / (1 + math.log(x) ** 2),
    "-expm1(-(1/X)^2)": lambda x: -math.expm1(-1 / x**2),
}


@pytest.mark.parametrize("method", ["rodas5p", "bdf", "mri-rodas", "mri-gark-esdirk34a"])
@pytest.mark.parametrize("variable", ["t", "s"])
def test_a_value_that_comes_by_way_of_infinity_has_a_slope(hemiola, method, variable):
    """u = k F(a t) / a, where F is the integral of the formula."""
    rhs = {f"u{i}": "k*" + text.replace("X", f"(a*{variable})") for i, text in enumerate(THROUGH_INFINITY)}
    model = {"parameters": {"a": 1, "k": 1}, "states": dict.fromkeys(["s", *rhs], 0), "slow": rhs, "fast": {"s": 1}}
    outcome = hemiola.run(
        {"model": model, "time": {"end": 2}, "solver": {"method": method}, "sensitivities": ["a", "k"]}
    )
    for name, function in zip(rhs, THROUGH_INFINITY.values(), strict=True):
        integral = scipy.integrate.quad(function, 0, 2)[0]
        found = [outcome.column(column)[0] for column in (name, f"d{name}/dk", f"d{name}/da")]
        assert found == pytest.approx([integral, integral, 2 * function(2) - integral], rel=1e-4), name


def test_such_a_term_takes_nothing_from_the_slopes_of_others(hemiola):
    outcome = values_of(hemiola, ["exp(-log(x*k)^2) + 3*k"], [0], sensitivities="k")
    assert outcome.column("df0/dk") == pytest.approx(3)


def washed_out(response, gut):
    return scipy.integrate.quad(lambda t: response(gut * (math.exp(-t) - math.exp(-3 * t)) / 2), 0, 100, limit=200)[0]


WASHOUT = {
    "parameters": {"n": 1.5, "V": 1e-3},
    "states": {"gut": 10, "c": 0, "hill": 0, "scaled": 0, "saturated": 0},
    "fast": {"gut": "-gut", "c": "gut - 3*c"},
    "slow": {"hill": "c^1.5/(1 + c^1.5)", "scaled": "(c/V)^n*V^n", "saturated": "c*sqrt(c/(1 + c))"},
}
RESPONSES = {
    "hill": lambda c: c**1.5 / (1 + c**1.5),
    "scaled": lambda c: c**1.5,
    "saturated": lambda c: c * math.sqrt(c / (1 + c)),
}


def test_a_power_of_an_amount_outlasts_its_washout(hemiola):
    guts = np.linspace(5, 20, 16)
    expected = {name: [washed_out(response, gut) for gut in guts] for name, response in RESPONSES.items()}
    case = {"model": WASHOUT, "time": {"end": 1000}, "members": {"gut": list(guts)}}
    for method in ["rodas5p", "rodas4", "ros3", "bdf", "tsit5", "dp8", "mri-gark-erk33a", "mri-rodas"]:
        outcome = hemiola.run(case | {"solver": {"method": method}}, "--threads=1")
        for name, values in expected.items():
            np.testing.assert_allclose(outcome.column(name), values, rtol=1e-4, err_msg=method)


@pytest.mark.parametrize("method", ["rodas5p", "bdf", "tsit5"])
def test_so_does_that_of_a_remainder(hemiola, method):
    model = {"states": {"x": 0, "u": 0}, "rhs": {"x": "1 - x", "u": "(1 - x)^1.5"}}
    outcome = hemiola.run({"model": model, "time": {"end": 1000}, "solver": {"method": method}})
    assert outcome.column("u") == pytest.approx(2 / 3, rel=1e-4)


def test_a_base_is_forgiven_only_within_the_tolerance_and_only_if_it_must_be(hemiola):
    model = {"parameters": {"n": 1}, "states": {"c": 0, "u": 0}, "rhs": {"c": 0, "u": "c^n"}}
    members = {"n": [1, 1.5], "c": [-5e-324, -1e-12, -1e-7]}
    outcome = hemiola.run({"model": model, "time": {"end": 1}, "members": members}, status=1)
    assert [row["status"] for row in outcome.rows] == ["ok"] * 5 + ["not-finite"]
    assert outcome.column("u")[1:5] == pytest.approx([-1e-12, -1e-7, 0, 0], rel=1e-9, abs=0)
    assert "the equation of u takes a power of c: a negative base" in outcome.err
    assert "max(x, 0)" in outcome.err


@pytest.mark.parametrize("native", ["on", "off"])
@pytest.mark.parametrize("divisor", [0.1, -0.1])
def test_a_remainder_has_the_sign_of_its_divisor(hemiola, native, divisor):
    model = {"states": {"a": 0, "x": 0}, "rhs": {"a": 0, "x": f"if({divisor}*mod(a, {divisor}) < 0, 1, 0)"}}
    members = {"a": [k / 10 for k in range(-40, 40)]}
    outcome = hemiola.run({"model": model, "time": {"end": 1}, "members": members, "solver": {"native": native}})
    assert not outcome.column("x").any()
