"""Tables with labels, results as the next input, and amounts a trace below 0."""

import math

import numpy as np
import pytest

from support.runs import decay

BOX = "#DEFVAR A = N; B = N; #DEFFIX M = N; #EQUATIONS A + M = B : 1; #INITVALUES A = 1; M = 1;"


@pytest.mark.parametrize(
    "table",
    [
        "label,k\nmorning,1.5\nevening,2",
        "label,k\n1,1.5\n2,2",
        'k,site,note\n1.5,"Leeds, St. James",2024-01-05\n2,2b',
        "Site;k\nSt. Ives;1,5\nNo. 2;2",
    ],
)
def test_columns_of_labels_are_passed_over(hemiola, table):
    outcome = hemiola.run(decay(hemiola.write("m.csv", table)))
    assert outcome.column("u") == pytest.approx(np.exp([-1.5, -2]), rel=1e-5)
    assert ("m.csv:1: warning: a column of text" in outcome.err) != table.startswith("label")


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("u,kk\n1,1\n1,2", "m.csv:1: error: unknown setting 'kk' among the members; did you mean 'k'?"),
        ("u,kk\n1,l.5\n1,2", "m.csv:1: error: unknown setting 'kk'"),
        ("u,duration\n1,5 min\n1,2ms", "m.csv:1: error: unknown setting 'duration' among the members; known here: "),
        ("label,k\na,1\nb,l.5", "m.csv:3: error: 'k' must be a number"),
        ("label,k\na,fast\nb,slow", "m.csv:2: error: 'k' must be a number"),
        ("label,k\na,1\nb", "m.csv:3: error: the row has 1 values"),
        ("member,t,in_kk,u,status\n0,1,1,1,ok", "m.csv:1: error: unknown setting 'in_kk'"),
        ("label\na", "m.csv:1: error: unknown setting 'label'"),
    ],
)
def test_a_slip_is_no_label(hemiola, table, message):
    assert message in hemiola.run(decay(hemiola.write("m.csv", table)), status=2).err


def test_a_row_of_totals_is_no_member_in_silence(hemiola):
    assert (
        "m.csv:3: warning: a row that may sum"
        in hemiola.run(decay(hemiola.write("m.csv", "label,k\na,1\nTotal,1"))).err
    )


def test_a_mixture_in_a_cell_is_no_label(hemiola, case):
    errors = hemiola.run(case | {"members": hemiola.write("m.csv", "T,X\n900,H2:1")}, status=2).err
    assert "such as 'X." in errors


def continued(hemiola, case, status=0):
    hemiola.run(case, "--out=first.csv", status=status)
    return hemiola.run(case | {"members": "first.csv"}, status=status)


def test_a_model_goes_on_from_its_result(hemiola):
    outcome = continued(hemiola, decay({"k": [1, 2], "u": [3], "end": [1]}, events={"k": "u - 2"}))
    assert outcome.column("u") == pytest.approx(3 * np.exp([-2, -4]), rel=1e-4)


def test_a_member_that_has_failed_fails_again(hemiola):
    case = {"model": {"states": {"u": 1}, "rhs": {"u": "u"}}, "time": {"end": 1}}
    table = hemiola.write("m.csv", "Member,T,U,Status\n0,1,1,OK\n1,0.5,1,too-many-steps\n2,0.5,1,event")
    rows = hemiola.run(case | {"members": table}, status=1).rows
    assert [row["status"] for row in rows] == ["ok", "not-finite", "ok"]


def test_a_box_goes_on_from_its_result(hemiola):
    case = {"box": {"mechanism": hemiola.write("box.def", BOX)}, "time": {"end": 1}}
    outcome = continued(hemiola, case | {"members": {"initial.A": [2], "M": [1, 3]}})
    assert outcome.column("A") == pytest.approx(2 * np.exp([-2, -6]), rel=1e-4)


def test_a_reactor_goes_on_from_its_result(hemiola, case):
    reactor = {"mechanism": case["reactor"]["mechanism"], "P": 1e5, "fuel": "N2:1, H2:1", "oxidizer": "O2"}
    case |= {"reactor": reactor | {"wall": {"T": 300}}, "time": {"end": 1}}
    outcome = continued(hemiola, case | {"members": {"T": [400], "phi": [1], "wall.rate": [1, 2]}})
    assert outcome.column("T") == pytest.approx(300 + 100 * np.exp([-2, -4]), rel=1e-4)


@pytest.mark.parametrize(("amount", "verdict"), [(-1e-20, ""), (-1e-8, "warning"), (-1e-3, "error")])
@pytest.mark.parametrize("source", ["common", "list", "table"])
@pytest.mark.parametrize("kind", ["reactor", "box"])
def test_one_rule_for_negative_amounts(hemiola, case, kind, source, amount, verdict):
    key, name, column = ("X", "OH", "Y_OH") if kind == "reactor" else ("initial", "B", "B")
    section = case["reactor"] if kind == "reactor" else {"mechanism": hemiola.write("box.def", BOX), "initial": {}}
    case = {kind: section, "time": {"end": 0}}
    if source == "common":
        section[key][name] = amount
    else:
        table = hemiola.write("m.csv", f"{key}.{name}\n{amount}")
        case["members"] = table if source == "table" else {f"{key}.{name}": [amount]}
    outcome = hemiola.run(case, status=2 if verdict == "error" else 0)
    assert [line.split(": ")[1] for line in outcome.err.splitlines() if "negative" in line] == [verdict] * bool(verdict)
    assert verdict == "error" or outcome.column(column)[0] == 0


@pytest.mark.parametrize(("start", "end"), [(0, 0.3), (0.3, 0), (1e6, 1e6 + 0.3)])
def test_saved_times_a_rounding_outside_the_span(hemiola, start, end):
    outward = math.copysign(1, end - start)
    times = [start - outward * math.ulp(max(start, end)), end + outward * math.ulp(max(start, end))]
    outcome = hemiola.run(decay({"k": [1]}, time={"start": start, "end": end, "save": times}))
    assert outcome.column("t").tolist() == [start, end]
    assert outcome.column("u") == pytest.approx([1, math.exp(start - end)], rel=1e-5)
    beyond = {"start": start, "end": end, "save": [end + outward * 1e-6]}
    assert "not between" in hemiola.run(decay({"k": [1]}, time=beyond), status=2).err
