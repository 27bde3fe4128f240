"""KPP mechanisms, against published values, exact solutions and SciPy."""

import json
import math

import numpy as np
import pytest

from support import box_oracle

DECAY = "#DEFVAR A = N; B = N;\n#EQUATIONS\nA = B : {};\n#INITVALUES A = 2;\n"


def run_box(hemiola, mechanism, *arguments, end=1, status=0, **box):
    case = {"box": {"mechanism": hemiola.write("box.def", mechanism)} | box, "time": {"end": end}}
    return hemiola.run(case, "--set=solver.rtol=1e-9", *arguments, status=status)


def test_pollu_gives_the_published_values(hemiola):
    box = {"mechanism": str(hemiola.root / "examples/pollu.kpp"), "let": {"LIGHT": 1}}
    outcome = hemiola.run({"box": box, "time": {"end": 60}, "solver": {"rtol": 1e-10, "atol": 1e-22}})
    for name, value in json.loads((hemiola.root / "tests/data/ivp/published.json").read_text())["pollu"].items():
        assert outcome.column(name)[0] == pytest.approx(value, rel=1e-7, abs=0), name


def test_the_example_gains_the_sulphur_that_is_emitted(hemiola):
    few = ["--set=members.emissions.NO.count=3", "--set=members.emissions.HCHO.count=3", "--set=box.deposition.SO2="]
    outcome = hemiola.run(hemiola.root / "examples/air-quality.yaml", *few)
    np.testing.assert_allclose(outcome.column("SO2") + outcome.column("SO4"), 0.007 + 5e-6 * outcome.column("t"), 1e-9)


@pytest.mark.parametrize("surroundings", [{}, {"emissions": {"NO": 1e-7, "RH": 2e-7}, "deposition": {"O3": 5e-6}}])
def test_days_and_nights_agree_with_scipy(hemiola, surroundings):
    box_oracle.expect_agreement(hemiola, hemiola.root / "tests/data/daylight.def", 290, 2, **surroundings)


@pytest.mark.parametrize("method", ["rodas5p", "mri-gark-erk45a", "mri-rodas"])
def test_emissions_and_deposition_are_the_slow_part(hemiola, method):
    surroundings = {"emissions": {"A": 3}, "deposition": {"A": 0.5}}
    members = ["--set=members={emissions.A: [3, 6]}", f"--set=solver.method={method}"]
    outcome = run_box(hemiola, DECAY.format(1.5), *members, **surroundings)
    level = np.array([3, 6]) / 2
    np.testing.assert_allclose(outcome.column("A"), level + (2 - level) * math.exp(-2), rtol=1e-7)


def test_a_step_from_the_night_does_not_pass_over_the_day(hemiola):
    hours = np.linspace(-1, 1, 100001)
    sunshine = 27000 * np.trapezoid((1 + np.cos(np.pi * hours**2)) / 2, hours)
    outcome = run_box(hemiola, DECAY.format("1e-5*SUN"), "--set=time.start=-14400", end=86400)
    assert outcome.column("A")[0] == pytest.approx(2 * math.exp(-1e-5 * sunshine), rel=1e-6)


@pytest.mark.parametrize(
    ("rate", "box", "k"),
    [
        ("1.5D0*exp(-300._dp/temp)", {"T": 300}, 1.5 / math.e),
        ("J(4) + kOwn", {"let": {"J(4)": "2*t"}, "parameters": {"kOwn": 0.5}}, 1.5),
        ("Own(2.0, TEMP)", {"T": 200, "let": {"Own(a, b)": "a*100/b"}}, 1),
        ("HET(ind_A, 1) + x(01)", {"let": {"HET(ind_A,1)": 1, "X(1)": 0.5}}, 1.5),
        ("1/2**2.0 - MOD(-1.0, 3.0)", {}, 1.25),
        ("SUN", {"let": {"SUN": 0.25}}, 0.25),
        ("unknown(C, 3)", {"let": {"RCONST(1)": 0.75}}, 0.75),
        ("0.1*(C(ind_A) + C(ind_B))", {"initial": {"CFACTOR": 4}}, 0.8),
    ],
)
def test_a_case_defines_what_a_rate_uses(hemiola, rate, box, k):
    assert run_box(hemiola, DECAY.format(rate), **box).column("A")[0] == pytest.approx(2 * math.exp(-k), rel=1e-7)


def test_what_inline_code_would_have_given_is_named(hemiola):
    mechanism = """#DEFVAR  = IGNORE; A = N; B = N; H2O = IGNORE; #DEFFIX M = IGNORE;
        #EQUATIONS A = 2.5e-1B : 1.0 + H2O; A + M = : 1;
        #INITVALUES A = 2;
        #INLINE F90_RATES
          REAL(dp) FUNCTION ARR2(A0, B0) ! A function (of its own).
          END FUNCTION ARR2
        #ENDINLINE"""
    outcome = run_box(hemiola, mechanism)
    assert outcome.column("B")[0] == pytest.approx(0.5 * (1 - math.exp(-1)), rel=1e-7)
    assert "stays at 0; give it under 'initial': H2O (and 1 more)" in outcome.err
    assert "unless the case defines them: ARR2\n" in outcome.err


def test_the_default_tolerance_follows_amounts_that_only_the_members_give(hemiola):
    mechanism = "#DEFVAR A = N; B = N; #EQUATIONS 2A = B : 1e18;"
    outcome = run_box(hemiola, mechanism, "--set=members.A=[1e-18]", end=100)
    assert outcome.column("A")[0] == pytest.approx(1e-18 / 201, rel=1e-7, abs=0)


def test_species_that_only_count_do_not_change_the_steps(hemiola):
    def steps_and_outcome(mechanism):
        outcome = run_box(hemiola, mechanism, "--stats=stats.json", "--set=solver.rtol=1e-6", end=3)
        return json.loads((hemiola.folder / "stats.json").read_text())["steps"], outcome

    steps, plain = steps_and_outcome(DECAY.format(1))
    counting = DECAY.format(1).replace("B = N;", "B = N; RR1 = IGNORE;").replace("A = B", "A = B + 1000RR1")
    more_steps, counted = steps_and_outcome(counting + "#FAMILIES LA : A;")
    assert more_steps == steps
    assert counted.column("A")[0] == pytest.approx(plain.column("A")[0], rel=1e-12)
    assert counted.column("RR1")[0] == pytest.approx(2000 * (1 - math.exp(-3)), rel=1e-5)
    assert counted.column("LA")[0] == pytest.approx(2 * (1 - math.exp(-3)), rel=1e-5)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("A = B", "A = Z", 3, "no species 'Z'"),
        (": 1;", ": 1", 3, "lacks its ';'"),
        (": 1;", ": k1;", 3, "unknown name 'k1'; define it"),
        (": 1;", ": TROE(1.0, 2.0);", 3, "unknown function 'TROE'"),
        (": 1;", ": J(2); B = A : J(3);", 3, "unknown element 'J(3)'"),
        (": 1;", ": 1/3;", 3, "write a decimal point"),
        (": 1;", ": 1.0000+100;", 3, "exponent"),
        ("A = B", "0.5A = B", 3, "small whole number"),
        ("B = N;", "B = N; a = N;", 1, "already defined"),
        ("#EQUATIONS", "#EQUATION", 2, "did you mean"),
        ("#EQUATIONS", "#INCLUDE absent.eqn", 2, "cannot find 'absent.eqn'"),
        ("#EQUATIONS", "#INLINE F90_RATES", 2, "lacks its #ENDINLINE"),
        ("A = 2", "A = -2", 4, "negative"),
    ],
)
def test_a_fault_is_named_with_its_line(hemiola, old, new, line, cause):
    errors = run_box(hemiola, DECAY.format(1).replace(old, new), status=2).err
    assert any(f"box.def:{line}: error: " in error and cause in error for error in errors.splitlines()), errors
