"""Ensembles, systems and the flame under mpirun."""

import contextlib
import json
import re
import signal
import subprocess

import pytest

from support.runs import IS_SANITIZED, Running, decay, living_in_session, mpirun, oscillators, run_to_end


def launched(hemiola, ranks, *command):
    words, environment = mpirun(*[[hemiola.build / "bin" / command[0], *command[1:]]] * ranks)
    options = {"cwd": hemiola.folder, "capture_output": True, "text": True, "timeout": 900}
    done = subprocess.run(words, env=environment, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("options", [["result.csv"], ["result.h5"], ["result.csv", "--summary"]], ids=str)
@pytest.mark.parametrize("subject", ["oscillators", "reactors"])
def test_results_are_the_same_to_the_bit_on_1_2_and_3_ranks(hemiola, case, subject, options):
    case["members"] = {"sample": {"count": 200, "method": "latin-hypercube"}, "T": {"mean": 1300, "deviation": 100}}
    hemiola.write("case.yaml", case if subject == "reactors" else oscillators(3000))
    results, counts, tables = set(), set(), set()
    for ranks in [1, 2, 3]:
        err = run_to_end(0, hemiola, "case.yaml", "--stats", "stats.json", "--out", *options, ranks=ranks)
        stats = json.loads((hemiola.folder / "stats.json").read_text())
        assert stats["ranks"] == ranks
        results.add((hemiola.folder / options[0]).read_bytes())
        counts.add((stats["members"], stats["steps"], stats["fast_evaluations"]))
        tables.add(err.split("back end")[0])
    assert len(results) == len(counts) == len(tables) == 1


def test_failed_members_are_written_and_named_once_whichever_rank_has_them(hemiola):
    hemiola.write("case.yaml", decay({"u": {"from": 1, "to": 2, "count": 2000}, "k": [1, "nan"]}))
    with Running(hemiola, "case.yaml", ranks=3) as running:
        assert running.ends(1).count("not-finite: 2000 members, first member 1 ") == 1
    assert [line.split(",")[-1] for line in running.out.splitlines()[1:]] == ["ok", "not-finite"] * 2000


def test_more_ranks_than_members(hemiola):
    with Running(hemiola, hemiola.write("case.yaml", decay({"k": [0]})), ranks=3) as running:
        running.ends(0)
    assert running.out.splitlines()[1].startswith("0,1,0,1,")


@pytest.mark.parametrize(
    ("arguments", "others", "cause"),
    [
        (["bad.yaml"], None, "bad.yaml:"),
        (["case.yaml"], ["bad.yaml"], "(on rank 2)"),
        (["case.yaml"], ["absent.yaml"], "cannot open 'absent.yaml'"),
        (["case.yaml"], ["case.yaml", "--set", "time.end=2"], "different cases"),
        (["case.yaml", "--out", "nowhere/result.csv"], None, "cannot write"),
        (["case.yaml", "--out", "/dev/full"], None, "No space left"),
        (["case.yaml"], ["case.yaml", "--backend", "openmp-teams"], "teams run reactors"),
    ],
)
def test_a_fault_on_one_rank_is_said_once_and_hangs_no_other(hemiola, arguments, others, cause):
    hemiola.write("case.yaml", oscillators(10**9))
    hemiola.write("bad.yaml", decay({"kk": [1]}))
    assert run_to_end(2, hemiola, *arguments, ranks=3, others=others).count(cause) == 1


def test_without_mpi_each_process_runs_its_own_case(hemiola):
    own = [[hemiola.write(f"{k}.yaml", decay({"k": [k]})), "--no-mpi", "--out", f"{k}.csv"] for k in [1, 2]]
    run_to_end(0, hemiola, *own[0], ranks=2, others=own[1])
    assert [(hemiola.folder / f"{k}.csv").read_text().splitlines()[1][:5] for k in [1, 2]] == ["0,1,1", "0,1,2"]


@pytest.mark.parametrize(("ranks", "loses_mpirun"), [(1, False), (2, False), (2, True)])
def test_a_test_that_fails_leaves_no_process_behind(hemiola, ranks, loses_mpirun):
    case = hemiola.write("case.yaml", oscillators(10**9))
    with contextlib.suppress(InterruptedError), Running(hemiola, case, "--out=result.csv", ranks=ranks) as running:
        running.until((hemiola.folder / "result.csv.checkpoint").exists)
        assert len(living_in_session(running.process.pid)) >= (1 if ranks == 1 else 1 + ranks)
        if loses_mpirun:
            running.stop().process.wait()
        raise InterruptedError
    assert running.process.returncode is not None
    assert not living_in_session(running.process.pid)


def test_systems_and_cells(hemiola):
    printed = launched(hemiola, 3, "hemiola_tests", "--gtest_filter=OnRanks.*", "--gtest_color=no")
    assert printed.count("[  PASSED  ] 7 tests") == 3


@pytest.mark.skipif(IS_SANITIZED, reason="a whole flame takes minutes there")
def test_the_flame_on_ranks_has_the_speed_of_the_flame_on_one_and_goes_on_from_its_state(hemiola):
    mechanism = hemiola.root / "examples/hydrogen-burke.yaml"

    def rows(text):
        return re.findall(r"(?m)^ +0\.\d +(\S+) +(\d+) +(\d+)$", text)

    expected = [float(row[0]) for row in rows(launched(hemiola, 1, "flame", mechanism))]
    assert len(expected) == 8
    for ranks in [1, 3, 2]:
        whole = rows(launched(hemiola, ranks, "flame_on_ranks", mechanism))
        assert [float(row[0]) for row in whole] == pytest.approx(expected, rel=1e-4)

    with Running(hemiola, mechanism, "state", ranks=2, program=["flame_on_ranks"]) as first:
        next(line for line in first.process.stdout if rows(line))
        subprocess.run(["pkill", "-KILL", "-P", str(first.process.pid)], check=True)
        first.ends(128 + signal.SIGKILL)
    rest = rows(launched(hemiola, 2, "flame_on_ranks", mechanism, "state"))
    assert 0 < len(rest) < 8
    assert rest == whole[-len(rest) :]
