"""What `hemiola run` and `hemiola methods` write."""

import json
import os
import pty
import subprocess

import numpy as np
import pytest

SPECIES = ["H2", "O2", "H2O", "H", "O", "OH", "HO2", "H2O2", "N2"]


def test_a_grid_varies_its_last_key_fastest_with_a_row_for_each_saved_time(hemiola, case):
    case["members"] = {"T": {"from": 1100, "to": 1300, "count": 3}, "P": ["1 atm", 2e5]}
    case["time"]["save"] = [0, "50 us"]
    outcome = hemiola.run(case)
    header = ["member", "t", "in_T", "in_P", "T", "P", *(f"Y_{s}" for s in SPECIES), "ignition", "status"]
    assert list(outcome.rows[0]) == header
    assert outcome.column("member").tolist() == np.repeat(range(6), 2).tolist()
    assert outcome.column("t") == pytest.approx([0, 5e-5] * 6, rel=1e-15)
    assert outcome.column("in_T").tolist() == np.repeat([1100, 1200, 1300], 4).tolist()
    assert outcome.column("P").tolist() == [101325, 101325, 2e5, 2e5] * 3
    assert outcome.column("T")[::2].tolist() == outcome.column("in_T")[::2].tolist()


def test_numbers_survive_the_round_trip(hemiola, case):
    values = np.random.default_rng(3).uniform(300, 400, 20).tolist()
    outcome = hemiola.run(case | {"members": {"T": values}, "time": {"end": 0}})
    assert outcome.column("T").tolist() == values


def test_logarithmic_ranges(hemiola, case):
    case["members"] = {"P": {"from": "1 bar", "to": "100 bar", "count": 3, "spacing": "log"}}
    assert hemiola.run(case).column("in_P") == pytest.approx([1e5, 1e6, 1e7], rel=1e-14)


def test_a_table_sets_amounts_walls_and_ends(hemiola, case):
    case["reactor"]["wall"] = {"T": 300}
    case["time"] = {"save": [1e-5, 2e-5]}
    rows = [[2, 10, 2e-5], [0, 1000, 1.5e-5]]
    outcome = hemiola.run(case | {"members": hemiola.write_table("m.csv", ["X.H2", "wall.rate", "end"], rows)})
    assert outcome.column("t").tolist() == [1e-5, 2e-5, 1e-5, 1.5e-5]
    assert outcome.column("Y_H2")[-1] == 0
    assert outcome.column("T")[-1] == pytest.approx(300 + 900 * np.exp(-0.015), rel=1e-7)


@pytest.mark.parametrize(
    "content",
    [
        "\ufeffT,P\r\n1100.5,2e5\r\n\r\n1200,1 atm\r\n",
        "# T,P\n1100.5,2e5\n# A comment\n1200,101325\n",
        "T,P\n1100.5,2e5\n1200,1 atm\n".encode("utf-16"),
        "Runs at 20 \u00b0C\n\nT;P\n1100,5;2,0D+05\n1200;101325\n;\n".encode("cp1252"),
        '# A comment\n"t"\t"p"\n 1100.5 \t"200 kPa"\n1.2E3\t1atm',
    ],
)
def test_tables_are_read_as_people_save_them(hemiola, case, content):
    outcome = hemiola.run(case | {"members": hemiola.write("m.csv", content), "time": {"end": 0}})
    assert outcome.column("in_T").tolist() == [1100.5, 1200]
    assert outcome.column("in_P").tolist() == [2e5, 101325]


@pytest.mark.parametrize("X", ['"H2:2, O2:1, N2:3.76"', "H2:2 O2:1 n2:3.76", "{H2:2, O2:1, N2:3.76}"])
def test_compositions_may_be_written_as_in_cantera(hemiola, case, X):
    assert hemiola.run(case, "--set", f"reactor.X={X}").out == hemiola.run(case).out


def test_overrides_change_add_and_remove_keys(hemiola, case):
    case["members"] = {"wall.rate": {"from": 0, "to": 4, "count": 2}, "T": [1000, 1100]}
    overrides = ["members.wall.rate.count=3", "reactor.wall.T=300", "members.T=", "time.end=0"]
    outcome = hemiola.run(case, *(word for override in overrides for word in ("--set", override)))
    assert outcome.column("in_wall.rate").tolist() == [0, 2, 4]
    assert outcome.column("T").tolist() == [1200] * 3


def test_files_and_statistics(hemiola, case):
    case |= {"members": {"T": [1100, 1200]}, "solver": {"method": "mri-gark-erk33a", "step": 1e-5}}
    outcome = hemiola.run(case, "--out", "out.csv", "--stats", "stats.json")
    assert outcome.out == ""
    assert (hemiola.folder / "out.csv").read_text() == hemiola.run(case).out
    assert {path.name for path in hemiola.folder.iterdir()} == {"case.yaml", "out.csv", "stats.json"}
    stats = json.loads((hemiola.folder / "stats.json").read_text())
    assert (stats["members"], stats["failed"], stats["steps"], stats["rejected"]) == (2, 0, 20, 0)
    assert stats["fast_evaluations"] > stats["inner_steps"] > stats["slow_evaluations"] >= 60
    assert stats["seconds"] > 0


def test_a_failed_member_gives_status_1_and_the_state_it_reached(hemiola, case):
    case |= {"members": {"T": [300, "nan", 1200]}, "time": {"end": 1e-4, "save": [1e-6, 1e-4]}}
    outcome = hemiola.run(case, "--set", "solver.max-steps=60", status=1)
    statuses = [(row["member"], row["status"]) for row in outcome.rows]
    assert statuses == [("0", "ok")] * 2 + [("1", "not-finite")] + [("2", "too-many-steps")] * 2
    assert 1e-6 < outcome.column("t")[-1] < 1e-4
    assert "too-many-steps: 1 member, first member 2 at t = " in outcome.err


@pytest.mark.parametrize("backend", [[], ["--backend", "openmp-scalar"]], ids=["best", "scalar"])
@pytest.mark.parametrize("method", ["rodas5p", "mri-gark-erk33a"])
@pytest.mark.parametrize(("mechanism", "fuel"), [("h2o2.yaml", "H2"), ("gri30.yaml", "CH4")])
def test_members_are_the_same_to_the_bit_in_any_company(hemiola, mechanism, fuel, method, backend):
    reactor = {"mechanism": mechanism, "P": 1e6, "X": {fuel: 1, "O2": 2, "N2": 6}, "wall": {"T": 300, "rate": 50}}
    case = {"reactor": reactor, "time": {"end": 3e-4, "save": {"count": 3}}, "solver": {"method": method, "rtol": 1e-3}}

    def rows(temperatures, threads):
        arguments = ["--threads", threads, *backend]
        outcome = hemiola.run(case | {"members": {"T": temperatures}}, *arguments, status=int("nan" in temperatures))
        return sorted(line.split(",", 1)[1] for line in outcome.out.splitlines()[1:] if "nan" not in line)

    temperatures = list(range(900, 2000, 60))
    together = rows(temperatures, 1)
    assert rows(["nan", *reversed(temperatures), "nan"], 2) == together
    for temperature in temperatures[3::7]:
        assert set(rows([temperature], 1)) <= set(together)


@pytest.mark.parametrize(("name", "members"), [("ignition", 1152), ("methane", 12)])
def test_the_examples_run_and_say_how(hemiola, name, members):
    fewer = ["--set", "members.T.count=1"] if name == "methane" else []
    outcome = hemiola.run(hemiola.root / f"examples/{name}.yaml", "--set", "solver.rtol=1e-3", *fewer)
    assert len(outcome.rows) == members
    assert f"{np.isfinite(outcome.column('ignition')).sum()} of {members} reactors ignited" in outcome.err
    for word in ["mri-gark-erk33a", "back end", "thread", "lane"]:
        assert word in outcome.err
    assert "\r" not in outcome.err


def test_a_terminal_shows_progress(hemiola, case):
    ours, theirs = pty.openpty()
    command = [hemiola.build / "bin/hemiola", "run", hemiola.write("case.yaml", case)]
    subprocess.run(command, cwd=hemiola.folder, stdout=subprocess.DEVNULL, stderr=theirs, check=True)
    shown = os.read(ours, 1 << 16)
    os.close(ours)
    os.close(theirs)
    assert shown.startswith(b"\r[")


def test_the_catalog(hemiola):
    methods = {method["name"]: method for method in json.loads(hemiola("methods", "--json").out)}
    expected = {"family": "mri-gark", "order": 3, "embedded_order": 2, "splits": ["component", "additive"]}
    assert expected.items() <= methods["mri-gark-erk33a"].items()
    assert methods["mis-kw3"]["embedded_order"] is None
    assert [line.split()[0] for line in hemiola("methods").out.splitlines()[1:]] == list(methods)
