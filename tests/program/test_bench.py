"""`hemiola bench`, and the merging of its records."""

import json

import pytest


def record(runs, **changes):
    """As another machine might have written it."""
    machine = {"processor": "Some CPU", "device": "", "lanes": 8, "compiler": "GCC 14.1.0", "kokkos": "4.6.1"}
    return json.dumps({"version": 1, "hemiola": "0.1.0", **machine, "runs": runs} | changes, indent=1)


def run(workload, backend, size, seconds, **changes):
    keys = {"workload": workload, "backend": backend, "threads": 4, "size": size, "seconds": seconds}
    return keys | {"difference": 0.0, "agrees": True} | changes


def cells_of(table):
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines() if line.startswith("| ")]


def test_every_workload_runs_on_its_back_ends_and_its_record_reads_back(hemiola):
    outcome = hemiola("bench", "--seconds", "0.01", "--threads", "1", "--out", "here.json")
    assert outcome.status == 0, outcome.err
    written = json.loads((hemiola.folder / "here.json").read_text())
    assert written["version"] == 1
    assert all(written[key] for key in ("processor", "compiler", "kokkos", "lanes"))

    sizes = {}
    for one in written["runs"]:
        sizes.setdefault((one["workload"], one["backend"]), []).append(one["size"])
        assert one["agrees"]
        assert one["seconds"] > 0
    for workload in ("equations", "slow-on-host", "reactors", "cells", "system"):
        assert {(workload, "serial"), (workload, "openmp")} <= sizes.keys()
    assert {("reactors", "openmp-teams"), ("equations", "openmp-scalar")} <= sizes.keys()
    assert all(listed == [10**k for k in range(len(listed))] for listed in sizes.values())
    assert outcome.err.endswith(hemiola("bench", "--merge", "here.json").out)


def test_a_size_beyond_the_period_of_the_reference_agrees_with_it(hemiola):
    runs = json.loads(hemiola("bench", "--seconds", "0.3", "--backend", "serial").out)["runs"]
    assert {one["backend"] for one in runs} == {"serial"}
    beyond = [one["difference"] for one in runs if one["size"] > 100]
    assert beyond
    assert max(beyond) < 1e-12


def test_records_merge_into_one_table(hemiola):
    hemiola.write("a.json", record([run("cells", "openmp", 10, 0.002), run("cells", "openmp", 100, 0.03)]))
    hemiola.write("b.json", record([run("system", "cuda", 1, 2.5), run("cells", "cuda", 100, 4e-5)], device="Some GPU"))
    outcome = hemiola("bench", "--merge", "a.json", "b.json")
    assert outcome.status == 0
    assert "2. Some GPU beside Some CPU, 8 lanes; GCC 14.1.0, Kokkos 4.6.1" in outcome.out
    header, _rule, *rows = cells_of(outcome.out)
    assert header == ["workload", "size", "1. openmp (4)", "2. cuda (4)"]
    assert rows == [["cells", "10", "2 ms", ""], ["cells", "100", "30 ms", "40 us"], ["system", "1", "", "2.5 s"]]


def test_a_wrong_result_never_shows_as_a_time(hemiola):
    hemiola.write("a.json", record([run("cells", "hip", 10, 0.002, agrees=False, difference=None)]))
    outcome = hemiola("bench", "--merge", "a.json")
    assert outcome.status == 1
    assert cells_of(outcome.out)[2] == ["cells", "10", "WRONG"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (record([], version=2), "a.json:2: error: this program reads records of version 1"),
        ('{"version": 1, "members": 3}', "a.json:1: error: this is not a record"),
        (record([run("cells", "hip", 10, -1)]), "a.json:15: error: a time must be positive"),
        (record([run("cells", "hip", 10, 1)] * 2), "a.json:19: error: this run is listed twice"),
        (record([run("cells", "hip", 10, 1)])[:-9], "a.json:"),
    ],
    ids=["newer", "stats", "negative", "twice", "cut"],
)
def test_a_bad_record_is_refused_with_its_line(hemiola, text, message):
    hemiola.write("a.json", text)
    outcome = hemiola("bench", "--merge", "a.json")
    assert (outcome.status, outcome.out) == (2, "")
    assert outcome.err.startswith(message), outcome.err


def test_merging_never_overwrites_a_record(hemiola):
    hemiola.write("a.json", record([]))
    assert hemiola("bench", "--merge", "a.json", "--out", "a.json").status == 2
    assert (hemiola.folder / "a.json").read_text() == record([])
