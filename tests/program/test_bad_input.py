"""Bad input gives status 2, no results, and a message with the file, the line and the cause."""

import os

import pytest

CASE = """\
reactor:
  mechanism: gas.yaml
  kind: constant-pressure
  T: 1200
  P: 1 atm
  X: {O: 2, O2: 1}
time: {end: 1e-5}
members:
  T: [1000, 1100]
solver:
  method: rodas4
"""

MECHANISM = """\
units: {length: cm, quantity: mol}
phases:
- name: gas
  thermo: ideal-gas
  kinetics: gas
  species: [O, O2]
species:
- name: O
  composition: {O: 1}
  thermo: {model: NASA7, temperature-ranges: [200, 5000], data: [[2.5, 0, 0, 0, 0, 29200, 5.1]]}
- name: O2
  composition: {O: 2}
  thermo: {model: NASA7, temperature-ranges: [200, 5000], data: [[3.5, 0, 0, 0, 0, -1050, 5.0]]}
reactions:
- equation: 2 O + M <=> O2 + M
  type: three-body
  rate-constant: {A: 1.0e+13, b: 0, Ea: 0}
  efficiencies: {O2: 2}
"""


@pytest.fixture(autouse=True)
def _mechanism(hemiola):
    hemiola.write("gas.yaml", MECHANISM)


def changed(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def expect_error(outcome, place, cause):
    assert outcome.out == ""
    assert any(f"{place}: error: " in line and cause in line for line in outcome.err.splitlines()), outcome.err


def test_the_unchanged_files_are_good(hemiola):
    assert len(hemiola.run(CASE).rows) == 2


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("solver:", "solvr:", 10, "did you mean 'solver'"),
        ("  kind:", "  knid:", 3, "did you mean 'kind'"),
        ("constant-pressure", "constant-presure", 3, "did you mean 'constant-pressure'"),
        ("gas.yaml", "nowhere.yaml", 2, "cannot find the mechanism"),
        ("T: 1200", "T: -5", 4, "must be positive"),
        ("T: 1200", "T: 900 C", 4, "in K"),
        ("T: 1200", "T: hot", 4, "must be a number"),
        ("T: 1200", "T: 1,200", 4, "decimal point"),
        ("T: 1200", "T: .nan", 4, "must be finite"),
        ("T: 1200", "T: 1200\n  T: 900", 5, "already given on line 4"),
        ("  T: 1200", "\tT: 1200", 4, "YAML"),
        ("1 atm", "1 K", 5, "must be a pressure"),
        ("1 atm", "1 atn", 5, "did you mean 'atm'"),
        ("  P: 1 atm\n", "", 1, "needs 'P'"),
        ("O2: 1}", "O3: 1}", 6, "no species 'O3'"),
        ("O2: 1}", "O2: -1}", 6, "negative"),
        ("{O: 2, O2: 1}", "{O: 0}", 6, "holds no gas"),
        ("O2: 1}", "O2: 1}\n  Y: {O: 1}", 7, "only one of"),
        ("O2: 1}", "O2: 1}\n  wall: {T: 300}", 7, "needs 'wall.rate'"),
        ("O2: 1}", "O2: 1}\n  residence-time: 1", 7, "needs 'kind: stirred'"),
        ("constant-pressure", "stirred", 3, "needs 'residence-time'"),
        ("{end: 1e-5}", "{start: 0}", 7, "needs the key 'end'"),
        ("{end: 1e-5}", "{end: 1e-5, save: [1]}", 7, "not between"),
        ("{end: 1e-5}", "{end: 1, save: [0.5, 0.2]}", 7, "does not come after"),
        ("{end: 1e-5}", "{end: 1, save: {count: 1}}", 7, "whole number from 2"),
        ("  T: [1000", "  TT: [1000", 9, "did you mean 'T'"),
        ("  T: [1000", "  phi: [1000", 9, "needs 'fuel'"),
        ("  T: [1000", "  Y.O: [1000", 9, "given as Y too"),
        ("[1000, 1100]", "[]", 9, "empty"),
        ("[1000, 1100]", "{from: 1, to: 2, count: 2.5}", 9, "whole number"),
        ("rodas4", "rodas44", 11, "did you mean 'rodas4'"),
        ("rodas4", "rodas4\n  ratio: 3", 12, "single-rate"),
        ("rodas4", "rodas4\n  max-step: -1", 12, "positive"),
        ("rodas4", "rodas4\n  partition: auto", 12, "needs the equations of a 'model'"),
        ("rodas4", "rodas4\n  slow-on: host", 11, "need an explicit infinitesimal method"),
        ("rodas4", "rodas4\n  slow-on: hots", 12, "did you mean 'host'"),
        ("reactor:", ", reactor:", 1, "cannot begin with this character"),
        ("solver:", "version: 2\nsolver:", 10, "version 1 only"),
        ("solver:", "---\nsolver:", 11, "second YAML document"),
        ("[1000, 1100]", "&loop [*loop]", 9, "nested more than 64 deep"),
    ],
)
def test_bad_cases(hemiola, old, new, line, cause):
    expect_error(hemiola.run(changed(CASE, old, new), status=2), f"case.yaml:{line}", cause)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("length: cm", "length: mol", 1, "not a unit of length"),
        ("ideal-gas", "Redlich-Kwong", 4, "'Redlich-Kwong' is not supported"),
        ("kinetics: gas", "kinetics: surface", 5, "'surface' is not supported"),
        ("[O, O2]", "[O, O2, O3]", 6, "'O3' is not defined"),
        ("[O, O2]", "[{other.yaml/species: all}]", 6, "other.yaml"),
        ("{O: 1}", "{Zz: 1}", 9, "unknown element 'Zz'"),
        ("NASA7", "NASA9", 10, "has 9 coefficients"),
        ("NASA7", "piecewise-Gibbs", 10, "'piecewise-Gibbs' is not supported"),
        ("29200, 5.1", "29200", 10, "7 coefficients"),
        ("[200, 5000]", "[200, 1000, 5000]", 10, "one row for each"),
        ("2 O + M", "O + M", 15, "unbalanced in the element O"),
        ("2 O + M", "2 OH + M", 15, "no species 'OH'"),
        ("2 O + M", "2.5 O + M", 15, "unbalanced"),
        ("O2 + M", "O2", 15, "third body differs"),
        (" <=> ", " -> ", 15, "expected one of"),
        ("three-body", "two-temperature-plasma", 16, "plasma"),
        ("three-body", "sticking-Arrhenius", 16, "'sticking-Arrhenius' is not supported"),
        ("three-body", "falloff", 16, "does not fit"),
        ("A: 1.0e+13", "A: -1.0e+13", 17, "negative-A"),
        ("A: 1.0e+13", "A: 1.0e+13 cm^3/mol/s", 17, "m^6 s^-1 mol^-2"),
        ("b: 0, ", "", 17, "needs the key 'b'"),
        ("efficiencies:", "efficiences:", 18, "did you mean 'efficiencies'"),
        ("efficiencies: {O2: 2}", "orders: {O: 1.5}", 18, "reversible"),
        ("{O2: 2}", "{AR: 2}", 18, "no species 'AR'"),
        (
            "{O2: 2}",
            "{O2: 2}\n- {equation: O2 + M => 2 O + M, rate-constant: [1, 0, 0]}",
            19,
            "repeats that on line 15",
        ),
    ],
)
def test_bad_mechanisms(hemiola, old, new, line, cause):
    hemiola.write("gas.yaml", changed(MECHANISM, old, new))
    expect_error(hemiola.run(CASE, status=2), f"gas.yaml:{line}", cause)


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("", 1, "empty"),
        ("T,P\n", 1, "no rows"),
        ("T,Q\n1,2\n", 1, "unknown setting 'Q'"),
        ("T,T\n1,2\n", 1, "varied twice"),
        ("T,P\n1000,1e5\n1000\n", 3, "1 values"),
        ("T,P\n1000,1e5\n,1e5\n", 3, "must be a number"),
        ("T,P\n#N/A,1e5\n1000,1e5\n", 2, "must be a number"),
        ("T,P\n1000,0\n", 2, "must be positive"),
        ("T;P\n1,200;1e5\n", 2, "separator of thousands"),
        ("T;P\n1000,5;101.325\n", 2, "separator of thousands"),
        ("1000,1e5\nT,P\n1100,1e5\n", 1, "above the header"),
    ],
)
def test_bad_tables(hemiola, content, line, cause):
    outcome = hemiola.run(CASE, "--set", f"members={hemiola.write('m.csv', content)}", status=2)
    expect_error(outcome, f"m.csv:{line}", cause)


def test_independent_problems_are_reported_together(hemiola):
    hemiola.write("gas.yaml", changed(changed(MECHANISM, "NASA7", "NASA8"), "b: 0", "b: x"))
    outcome = hemiola.run(changed(CASE, "rodas4", "euler"), status=2)
    assert [line.split(": error")[0] for line in outcome.err.splitlines()] == [
        "gas.yaml:10",
        "gas.yaml:17",
        "case.yaml:11",
    ]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--set", "solver.rtol=abc"], "--set solver.rtol=abc: error: 'rtol' must be a finite number"),
        (["--set", "solver.rtoll=1"], "did you mean 'rtol'"),
        (["--set", "solver"], "KEY=VALUE"),
        (["--set", "reactor.T=900"], "has no effect"),
        (["--backend", "opnemp"], "did you mean 'openmp'"),
        (["--threads", "0"], "--threads"),
        (["--out", "out.nc"], "not supported"),
        (["--resume"], "needs --out"),
        (["--quantiles", "0.5"], "requires --summary"),
        (["--summary", "--quantiles", "0.5,50"], "between 0 and 1"),
        (["--out", "nowhere/out.csv"], "cannot write"),
        (["--out", "/dev/full"], "No space left"),
        (["--stats", "gas.yaml"], "would overwrite"),
    ],
)
def test_bad_arguments(hemiola, arguments, cause):
    assert cause in hemiola.run(CASE, *arguments, status=2).err
    assert (hemiola.folder / "gas.yaml").read_text() == MECHANISM


def test_bad_input_leaves_an_earlier_result_alone(hemiola):
    hemiola.write("out.csv", "earlier")
    hemiola.run(CASE, "--out", "out.csv", "--stats", "nowhere/stats.json", status=2)
    assert {path.name for path in hemiola.folder.iterdir()} == {"case.yaml", "gas.yaml", "out.csv"}
    assert (hemiola.folder / "out.csv").read_text() == "earlier"


def test_a_missing_or_empty_case(hemiola):
    expect_error(hemiola.run(hemiola.folder / "absent.yaml", status=2), "absent.yaml", "cannot open")
    expect_error(hemiola.run("", status=2), "case.yaml:1", "is empty")


def test_a_mechanism_is_found_through_cantera_data(hemiola):
    (hemiola.folder / "data").mkdir()
    (hemiola.folder / "gas.yaml").rename(hemiola.folder / "data/gas.yaml")
    hemiola.run(CASE, status=2)
    assert len(hemiola.run(CASE, env=os.environ | {"CANTERA_DATA": f"/nowhere:{hemiola.folder}/data"}).rows) == 2
