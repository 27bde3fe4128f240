"""`hemiola tune`. Times vary from run to run, so these tests rely only on differences of many times."""

import re

import numpy as np
import pytest

STIFF = """\
model:
  parameters: {k: 1e6}
  states: {u: 1, v: 2}
  rhs: {u: -k*(u - cos(t)) - sin(t), v: u}
time: {end: 1, save: [0.3, 1]}
members: {k: {from: 1e6, to: 1e7, count: 100}}
"""


def tuned(hemiola, case, *arguments):
    outcome = hemiola("tune", hemiola.write("case.yaml", case), "--threads=1", *arguments)
    assert outcome.status == 0, outcome.err
    return outcome.out, outcome.out[outcome.out.index("solver:") :]


def test_the_pasted_section_reaches_the_error_and_suits_a_stiff_problem(hemiola):
    text, section = tuned(hemiola, STIFF, "--error=1e-7", "--members=8")
    assert "On 8 of 100 members" in text
    assert re.search(r"method: (ro|bdf)", section)
    assert "tsit5" not in text

    result = hemiola.run(STIFF + section)
    t = result.column("t")
    assert result.column("u") == pytest.approx(np.cos(t), rel=2e-7)
    assert result.column("v") == pytest.approx(2 + np.sin(t), rel=2e-7)


def test_a_multirate_method_wins_where_the_slow_part_is_costly(hemiola):
    zero = "".join(f" + 1e-300*sin({k + 1}*v)" for k in range(300))
    case = f"""\
model:
  states: {{u: 2, v: 1}}
  fast: {{u: 300*cos(300*t)}}
  slow: {{v: -v{zero}}}
time: {{end: 1}}
solver: {{atol: {{default: 1e-9, v: 1e-8}}, max-step: 0.5}}
"""
    text, section = tuned(hemiola, case, "--error=1e-5")
    assert "inner:" in section or "method: mr" in section or "method: extra" in section
    assert "max-step: 0.5" in section
    assert re.search(r"^rodas5p ", text, re.MULTILINE)

    result = hemiola.run(case[: case.index("solver:")] + section)
    assert [result.column(name)[0] for name in "uv"] == pytest.approx([2 + np.sin(300), np.exp(-1)], rel=1.1e-5)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--error=0"], "between 0 and 1"),
        (["--error=1e-15"], "only good to"),
        (["--members=0"], "--members"),
        (["--set=model.rhs.v=sqrt(-v)"], "no member of the sample has a reference solution"),
        (["--out=case.yaml"], "case.yaml"),
    ],
)
def test_bad_arguments_are_refused(hemiola, arguments, words):
    outcome = hemiola("tune", hemiola.write("case.yaml", STIFF), *arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err
