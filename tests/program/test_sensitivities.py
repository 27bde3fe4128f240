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


@pytest.mark.parametrize(("condition", "warns"), [("u < 0.1", True), ("t < 1/k", True), ("t < 0.5", False)])
def test_a_switch_that_moves_is_warned_of(hemiola, condition, warns):
    outcome = hemiola.run(CASE, f"--set=model.slow.v=if({condition}, 1, 0)")
    assert ("case.yaml:7: warning: the equations switch" in outcome.err) == warns


@pytest.mark.parametrize(
    ("names", "cause"),
    [("[kk]", "unknown sensitivities 'kk'"), ("[k, k]", "'k' is named twice"), ("{k: 1}", "must be a list")],
)
def test_bad_names_are_refused(hemiola, names, cause):
    outcome = hemiola.run(CASE.replace("[k, c, u, v]", names), status=2)
    assert outcome.err.startswith("case.yaml:7: error: ")
    assert cause in outcome.err
