"""A fault in a case's equations gives status 2, no results, and a message with the file, the line and the cause."""

import pytest

CASE = """\
model:
  parameters: {w: 20}
  states:
    u: 2
    v: sqrt(3)
  let:
    p: u - cos(w*t)
    q: v + p
  fast:
    u: -10*p
  slow:
    v: -q
time: {end: 1}
members: {w: [1, 2]}
events:
  dip: {when: u - 1.5, direction: down}
solver: {method: mri-gark-erk33a}
"""


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("-10*p", "-10*", 10, "expected a number, a name or '(' after '*', but found the end"),
        ("-10*p", "-10 p", 10, "expected an operator after '10', but found 'p'"),
        ("-10*p", "-(10*p", 10, "expected ')'"),
        ("-10*p", "p % 2", 10, "'%' has no meaning"),
        ("-10*p", "1e999*p", 10, "out of range"),
        ("-10*p", "(" * 300 + "p" + ")" * 300, 10, "nested too deeply"),
        ("-10*p", "p < 1", 10, "a comparison is not a number"),
        ("-10*p", "if(p, 1, 2)", 10, "where a comparison"),
        ("-10*p", "sin(p, q)", 10, "'sin' takes 1 argument, but has 2"),
        ("-10*p", "", 10, "must be a single value"),
        ("cos(w*t)", "coss(w*t)", 7, "unknown function 'coss'; did you mean 'cos'?"),
        ("cos(w*t)", "cos(ww*t)", 7, "unknown name 'ww'; did you mean 'w'?"),
        ("u - cos(w*t)", "u - q", 7, "circular: p -> q -> p"),
        ("v: sqrt(3)", "v: q", 5, "circular: v -> q -> v"),
        ("v: sqrt(3)", "v: sqrt(-3)", 5, "not finite"),
        ("    v: -q", "    u: -q", 5, "the state 'v' has no equation"),
        ("    v: -q", "    v: -q\n    vv: 1", 13, "'vv' is not among the states"),
        ("    q: v + p", "    q: v + p\n    w: 1", 9, "'w' is already declared at case.yaml:2"),
        ("{w: 20}", "{w: 20, t: 1}", 2, "'t' is the time"),
        ("{w: 20}", "{w: 20, k: 2*u}", 2, "only other parameters"),
        ("{w: 20}", "{w: min(20, 30)}", 2, "an expression with a comma needs quotes"),
        ("when: u - 1.5", "when: max(u, v) - 1.5", 16, "an expression with a comma needs quotes"),
        ("  slow:", "  rhs:", 9, "'fast' cannot stand beside it"),
        ("  fast:", "  fastest:", 9, "the third is 'faster'"),
        ("  fast:", "  fats:", 9, "did you mean 'fast'?"),
        ("{w: [1, 2]}", "{p: [1, 2]}", 14, "unknown setting 'p'"),
        ("{end: 1}", "{end: 2*w}", 13, "cannot use 'w'"),
        ("-10*p", "- 10*p", 10, "takes no space"),
        ("direction: down", "direction: donw", 16, "did you mean 'down'?"),
        ("  dip:", "  u:", 16, "already have a column 'u'"),
        ("erk33a}", "erk33a, inner: merk32}", 17, "a 'faster' part"),
        ("erk33a}", "erk33a, atol: {x: 1}}", 17, "'x' is neither a state nor 'default'"),
        ("erk33a}", "erk33a, rtol: [1e-3]}", 17, "one value for each of the 2 states"),
        ("erk33a}", "erk33a, rtol: {u: 2}}", 17, "less than 1"),
        ("  fast:\n    u: -10*p\n  slow:", "  rhs:\n    u: -10*p\n", 17, "a model with a slow and a fast part"),
    ],
)
def test_a_fault_is_named_with_its_line(hemiola, old, new, line, cause):
    assert old in CASE
    result = hemiola.run(CASE.replace(old, new), status=2)
    assert result.out == ""
    assert any(f"case.yaml:{line}: error: " in text and cause in text for text in result.err.splitlines()), result.err


def test_all_faults_are_reported_at_once_and_each_only_once(hemiola):
    case = CASE.replace("cos(w*t)", "cos(x)").replace("-q", "-q +").replace("erk33a", "erk3a")
    lines = [text.split(":")[1] for text in hemiola.run(case, status=2).err.splitlines()]
    assert lines == ["7", "12", "17"]


def test_an_override_that_would_change_nothing_is_refused(hemiola):
    assert "did you mean 'w'?" in hemiola.run(CASE, "--set", "model.parameters.ww=3", status=2).err
    assert "the members vary 'w'" in hemiola.run(CASE, "--set", "model.parameters.w=3", status=2).err


def test_single_precision_says_what_it_cannot_do(hemiola, case):
    single = CASE.replace("method: mri-gark-erk33a", "precision: single")
    for setting, cause in [
        ("method: rodas4", "needs an explicit single-rate method"),
        ("partition: auto", "without partitioning"),
        ("rtol: 1e-8", "rtol must be at least 1e-6"),
    ]:
        message = hemiola.run(single.replace("precision:", f"{setting}, precision:"), status=2).err
        assert "case.yaml:17" in message
        assert cause in message
    late = single.replace("{end: 1}", "{start: 1e9, end: 1000000001}")
    assert "case.yaml:17" in hemiola.run(late, status=2).err
    assert "teams run reactors" in hemiola.run(single, "--backend", "openmp-teams", status=2).err
    assert "too stiff" in hemiola.run(case, "--set", "solver.precision=single", status=2).err


def test_generate_spares_its_case(hemiola):
    hemiola.write("case.yaml", CASE)
    assert hemiola("generate", "case.yaml", "--out", "case.yaml").status == 2
    assert (hemiola.folder / "case.yaml").read_text() == CASE


def test_a_date_in_a_table_is_not_arithmetic(hemiola):
    hemiola.write_table("table.csv", ["w"], [[1], ["2024-01-05"], ["1/2/2024"]])
    errors = hemiola.run(CASE, "--set", "members=table.csv", status=2).err
    assert "table.csv:3: error: " in errors
