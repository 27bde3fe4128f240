"""A case's `sensitivities`, against exact solutions."""

import numpy as np
import pytest

# u = a exp(-k t), and sqrt(v) = sqrt(b) + c a (1 - exp(-k t)) / (2 k), where c = k^2 and a = 1 / k.
CASE = """\
model:
  parameters: {k: 3, c: k^2}
  states: {u: 1/k, v: 2}
  fast: {u: -k*u}
  slow: {v: c*u*sqrt(v)}
time: {end: 1, save: [0.5, 1]}
sensitivities: [k, c, u, v]
solver: {rtol: 1e-10, atol: 1e-12}
"""


@pytest.mark.parametrize("method", ["rodas5p", "tsit5", "mri-gark-erk45a", "mri-rodas"])
@pytest.mark.parametrize("members", [[], ["--set=members={k: [2, 3, 5]}"]])
def test_they_follow_what_depends_on_an_input(hemiola, method, members):
    outcome = hemiola.run(CASE, f"--set=solver.method={method}", *members)
    t, k = outcome.column("t"), outcome.column("in_k") if members else 3
    e = np.exp(-k * t)
    root = np.sqrt(2) + (1 - e) / 2
    exact = {
        "du/dk": -e / k**2 - t * e / k,
        "dv/dk": root * t * e,
        "du/dc": 0,
        "dv/dc": root * (1 - e) / k**2,
        "du/du(0)": e,
        "dv/du(0)": root * k * (1 - e),
        "du/dv(0)": 0,
        "dv/dv(0)": root / np.sqrt(2),
    }
    assert list(outcome.rows[0])[-9:] == [*exact, "status"]
    for name, values in exact.items():
        np.testing.assert_allclose(outcome.column(name), values, rtol=1e-7, atol=1e-9, err_msg=name)
    assert "warning" not in outcome.err


def test_those_of_a_rosenbrock_step_are_the_derivatives_of_that_step(hemiola):
    """This holds only if the Jacobian has the exact second derivatives, of the root among others."""
    fixed = ["--set=solver={method: ros3, step: 0.5}", "--set=time.save="]
    pair = hemiola.run(CASE, *fixed, "--set=members={k: [2.99999, 3.00001]}").column("v")
    assert hemiola.run(CASE, *fixed).column("dv/dk")[0] == pytest.approx(np.diff(pair)[0] / 2e-5, abs=1e-8)


def test_a_box_has_them_by_each_of_its_settings(hemiola):
    mechanism = hemiola.write("box.def", "#DEFVAR A = N; B = N;\n#EQUATIONS\nA = B : K * TEMP;\n#INITVALUES A = 2;\n")
    box = {"mechanism": mechanism, "T": 300, "parameters": {"K": 0.01}}
    by = ["T", "K", "A", "emissions.A", "deposition.A"]
    (row,) = hemiola.run({"box": box, "time": {"end": 1}, "sensitivities": by, "solver": {"rtol": 1e-10}}).rows
    e = np.exp(-3)
    exact = {"T": -0.02 * e, "K": -600 * e, "A(0)": e, "emissions.A": (1 - e) / 3, "deposition.A": -2 * e}
    assert {name: float(row[f"dA/d{name}"]) for name in exact} == pytest.approx(exact, rel=1e-7)


@pytest.mark.parametrize(
    ("condition", "is_fixed", "warns"),
    [("u < 0.1", False, True), ("t < 1/k", False, False), ("t < 1/k", True, True), ("t < 0.5", True, False)],
)
def test_a_switch_that_moves_is_warned_of_unless_steps_end_there(hemiola, condition, is_fixed, warns):
    steps = ["--set=solver.step=0.01"] if is_fixed else []
    outcome = hemiola.run(CASE, f"--set=model.slow.v=if({condition}, 1, 0)", *steps)
    assert ("case.yaml:7: warning: the equations switch" in outcome.err) == warns


@pytest.mark.parametrize(
    ("names", "cause"),
    [("[kk]", "unknown sensitivities 'kk'"), ("[k, k]", "'k' is named twice"), ("{k: 1}", "must be a list")],
)
def test_bad_names_are_refused(hemiola, names, cause):
    outcome = hemiola.run(CASE.replace("[k, c, u, v]", names), status=2)
    assert outcome.err.startswith("case.yaml:7: error: ")
    assert cause in outcome.err


def chain(links, **solver):
    """u_i' = -k_i u_i^2, each by its own rate, which is a square, and by its initial value. Only u_0 is fast."""
    names = range(links)
    terms = {f"u{i}": f"-k{i}*u{i}^2" for i in names}
    parameters = {f"a{i}": 1 + i / 10 for i in names} | {f"k{i}": f"a{i}^2" for i in names}
    model = {"parameters": parameters, "states": dict.fromkeys(terms, 2), "fast": {"u0": terms.pop("u0")}}
    return {
        "model": model | {"slow": terms},
        "time": {"end": 1, "save": [0.5, 1]},
        "members": {"a3": [0.5, 1.3, 2]},
        "sensitivities": [f"{letter}{i}" for letter in "au" for i in names],
        "solver": {"rtol": 1e-9, "atol": 1e-11} | solver,
    }


def assert_exact_for_chain(outcome, links):
    t = outcome.column("t")
    for i in range(links):
        a = outcome.column("in_a3") if i == 3 else 1 + i / 10
        u = 2 / (1 + 2 * a * a * t)
        np.testing.assert_allclose(outcome.column(f"u{i}"), u, rtol=1e-6)
        for j in range(links):
            np.testing.assert_allclose(outcome.column(f"du{i}/da{j}"), -2 * a * t * u * u * (i == j), rtol=1e-6)
            np.testing.assert_allclose(outcome.column(f"du{i}/du{j}(0)"), u * u / 4 * (i == j), rtol=1e-6)


@pytest.mark.parametrize(
    "solver",
    [
        {"method": "rodas5p"},
        {"method": "bdf", "rtol": 1e-10},
        {"method": "mri-gark-esdirk34a", "inner": "rodas4"},
        {"method": "rodas5p", "partition": "auto"},
        {"method": "tsit5", "atol": {"default": 1e-11, "du8/da8": 1e-12}},
    ],
    ids=lambda solver: "-".join(solver),
)
def test_many_of_them_run_in_groups_of_which_the_last_is_not_full(hemiola, solver):
    assert_exact_for_chain(hemiola.run(chain(9, **solver)), 9)


def test_a_member_in_groups_has_the_same_bits_alone(hemiola):
    case = chain(9)
    together = hemiola.run(case).rows[2:4]
    alone = hemiola.run(case | {"members": {"a3": [1.3]}}).rows
    assert [row | {"member": "1"} for row in alone] == together


def test_a_group_that_fails_fails_its_member(hemiola):
    """u8 stays at 0, where it is unstable, so its tangent overflows near t = 0.71 while all the states stay finite."""
    case = chain(9, method="tsit5", rtol=1e-4)
    case["model"]["slow"]["u8"], case["model"]["states"]["u8"] = "1000*u8", 0
    outcome = hemiola.run(case, status=1)
    assert "worst state du8/du8(0)" in outcome.err
    assert "ok" not in {row["status"] for row in outcome.rows}
    early, late = (outcome.column("du0/du0(0)")[k::2] for k in (0, 1))
    np.testing.assert_allclose(early, 0.25, rtol=1e-3)
    assert np.isnan(late).all()


def test_they_add_nothing_to_the_matrix_that_is_factorised(hemiola):
    assert "jacobian   9 x 9, with 9 entries" in hemiola("check", hemiola.write("case.yaml", chain(9))).out


@pytest.mark.parametrize("names", ["[u]", "[u, v]"])
def test_their_number_does_not_hide_a_growing_mode(hemiola, names):
    """Two equal blocks would make the determinant of one large matrix positive, whatever the sign of each."""
    case = {"model": {"states": {"u": 1e-30, "v": 1}, "rhs": {"u": "u", "v": 0}}, "time": {"end": 100}}
    outcome = hemiola.run(case, f"--set=sensitivities={names}", "--set=solver={atol: 1e3, method: rodas5p}")
    assert outcome.column("u")[0] > 1


METHODS = ["rodas5p", "bdf", "tsit5", "mri-gark-erk33a"]


@pytest.mark.parametrize("method", METHODS)
def test_their_error_does_not_depend_on_the_unit_of_a_parameter(hemiola, method):
    """The states are at rest, so only the sensitivities can set the steps."""
    model = {"parameters": {"E": 1, "unit": 1}, "states": {"x": 1, "v": 0}, "slow": {"x": "v"}}
    model["fast"] = {"v": "1 - E/unit*x"}
    units = np.array([2e11, 1, -4e-14, 1e100])
    hemiola.write_table("units.csv", ["E", "unit"], zip(units, units, strict=True))
    case = {"model": model, "time": {"end": 20}, "members": "units.csv", "sensitivities": "E"}
    relative = units * hemiola.run(case | {"solver": {"method": method}}).column("dx/dE")
    assert relative == pytest.approx(np.cos(20) - 1, rel=1e-3)
    assert relative == pytest.approx(relative[1], rel=1e-7)


@pytest.mark.parametrize("method", ["rodas5p", "rodas4", "bdf"])
def test_nor_does_their_work(hemiola, method):
    model = {"parameters": {"D": 4e-14, "L": 1e-8}, "states": {"a": 1, "b": 0}, "let": {"flux": "D/L^2*(a - 0.3*b)"}}
    case = {"model": model | {"rhs": {"a": "-flux", "b": "flux"}}, "time": {"end": 600}, "sensitivities": ["D", "L"]}
    outcome = hemiola.run(case | {"solver": {"method": method, "max-steps": 500}})
    assert outcome.column("a") == pytest.approx(3 / 13, rel=1e-6)
    assert [4e-14 * outcome.column("da/dD")[0], 1e-8 * outcome.column("da/dL")[0]] == pytest.approx([0, 0], abs=1e-8)


AT_REST = {"parameters": {"push": 0}, "states": {"x": 0, "v": 0}, "rhs": {"x": "v", "v": "push - x"}}


def test_an_input_of_zero_has_them_under_control_too(hemiola):
    outcome = hemiola.run({"model": AT_REST, "time": {"end": 20}, "sensitivities": ["push"]})
    assert outcome.column("dx/dpush") == pytest.approx(1 - np.cos(20), rel=1e-4)
    for start, atol in [(0, 1e-9), (1e-30, 1e-9), (0, 1e3)]:
        case = {"model": AT_REST, "time": {"end": 20}, "sensitivities": ["x"], "solver": {"atol": atol}}
        outcome = hemiola.run(case | {"members": {"x": [start]}})
        assert outcome.column("dx/dx(0)") == pytest.approx(np.cos(20), rel=1e-4)


def test_a_tolerance_of_its_own_is_not_scaled(hemiola):
    case = {"model": AT_REST, "time": {"end": 20}, "members": {"push": [1e-30]}, "sensitivities": ["push"]}
    outcome = hemiola.run(case | {"solver": {"atol": {"dx/dpush": 1e-8}}})
    assert outcome.column("dx/dpush") == pytest.approx(1 - np.cos(20), rel=1e-4)
