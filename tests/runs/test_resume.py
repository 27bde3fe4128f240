"""Runs that are killed, stopped or out of disk, and then resumed."""

import contextlib
import functools
import json
import os
import random
import re
import resource
import shutil
import signal
import struct
import subprocess
import time

import numpy as np
import pytest

from support.runs import (
    HEADING,
    IS_SANITIZED,
    EndedTooEarlyError,
    Running,
    decay,
    members_written,
    oscillators,
    run_to_end,
    sealed,
    tried_again_if_too_early,
)

RESULTS = [["--out", "result.csv"], ["--out", "result.h5"], ["--out", "result.h5", "--summary"]]


@functools.cache
def members_of_a_second(build):
    """A run of these passes several checkpoints, however fast the machine and the build are."""
    trial = 2000 if IS_SANITIZED else 10_000
    command = [build / "bin/hemiola", "run", "/dev/stdin", "--threads=1", "--out=/dev/null"]
    before = os.times().children_user
    subprocess.run(command, input=json.dumps(oscillators(trial)), text=True, capture_output=True, check=True)
    return int(trial / (os.times().children_user - before))


class Job:
    """A run with an earlier result in its place."""

    def __init__(self, hemiola, options, case=None, seconds=0.8):
        self.hemiola = hemiola
        self.members = int(seconds * members_of_a_second(hemiola.build))
        self.arguments = [hemiola.write("case.yaml", case or oscillators(self.members)), "--threads", 1, *options]
        self.result = hemiola.folder / options[1]
        self.checkpoint = hemiola.folder / f"{options[1]}.checkpoint"
        self.draft = hemiola.folder / f"{options[1]}.partial"
        self.result.write_text("earlier")

    def start(self, *more, **options):
        return Running(self.hemiola, *self.arguments, *more, **options)

    def ends(self, status, *more, **options):
        return run_to_end(status, self.hemiola, *self.arguments, *more, **options)

    def uninterrupted(self):
        began = time.monotonic()
        self.ends(0)
        self.seconds = time.monotonic() - began
        content = self.result.read_bytes()
        self.result.write_text("earlier")
        return content

    @contextlib.contextmanager
    def under_way(self, *more, **options):
        before = members_written(self.checkpoint)
        with self.start(*more, **options) as running:
            yield running.until(lambda: members_written(self.checkpoint) > before)

    def completed(self, **options):
        err = self.ends(0, "--resume", **options)
        assert not self.checkpoint.exists()
        assert not self.draft.exists()
        self.resumed_with = int(found[1]) if (found := re.search(r"Resuming with (\d+)", err)) else 0
        return self.result.read_bytes()


@pytest.mark.parametrize("options", RESULTS, ids=["csv", "hdf5", "summary"])
@tried_again_if_too_early
def test_a_run_that_is_killed_at_twenty_moments_loses_repeats_and_changes_no_member(hemiola, options):
    job = Job(hemiola, options)
    expected = job.uninterrupted()
    moments = random.Random(str(options))
    resumed_midway = 0
    for _ in range(2 if IS_SANITIZED else 20):
        job.result.write_text("earlier")
        with job.start() as running:
            time.sleep(moments.uniform(0, job.seconds))
            running.stop().ends(0, -signal.SIGKILL)
        assert job.result.read_bytes() in (b"earlier", expected)
        assert job.completed() == expected
        resumed_midway += job.resumed_with > 0
    if resumed_midway < 5 and not IS_SANITIZED:
        raise EndedTooEarlyError("too few kills came after a checkpoint")


@tried_again_if_too_early
def test_the_members_of_a_run_that_is_killed_again_and_again_are_right_and_counted_once(hemiola):
    job = Job(hemiola, RESULTS[0], seconds=2)
    for _ in range(2):
        with job.under_way("--resume") as running:
            running.stop().ends(-signal.SIGKILL)
    job.ends(0, "--resume", "--stats", "stats.json")
    member, t, w, u = np.loadtxt(job.result, delimiter=",", skiprows=1, usecols=range(4)).T
    assert member.tolist() == np.repeat(range(job.members), 2).tolist()
    assert abs(u - np.cos(w * t)).max() < 1e-3
    assert json.loads((hemiola.folder / "stats.json").read_text())["members"] == job.members


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_promptly_and_keeps_the_members_that_have_ended_behind_one_that_has_not(hemiola, number):
    case = oscillators(1) | {"members": {"w": [1e12, *range(1, 16)]}, "solver": {"method": "tsit5", "max-steps": 1e15}}
    job = Job(hemiola, RESULTS[0], case)
    with job.start() as running:
        running.until(job.checkpoint.exists)
        time.sleep(1)
        began = time.monotonic()
        assert "15 of 16 members are kept" in running.stop(number).ends(128 + number)
    assert time.monotonic() - began < 10
    assert job.result.read_text() == "earlier"


@pytest.mark.parametrize("options", RESULTS, ids=["csv", "hdf5", "summary"])
@pytest.mark.parametrize("ranks", [(1, 3), (3, 2), (2, 1)], ids=str)
@tried_again_if_too_early
def test_a_stopped_run_is_resumed_on_another_number_of_ranks(hemiola, options, ranks):
    job = Job(hemiola, options, seconds=2)
    expected = job.uninterrupted()
    with job.under_way(ranks=ranks[0]) as running:
        (running.stop_last_rank if ranks[0] > 1 else running.stop)(signal.SIGTERM)
        kept = int(re.search(r"(\d+) of \d+ members are kept", running.ends(128 + signal.SIGTERM))[1])
    assert job.completed(ranks=ranks[1]) == expected
    assert job.resumed_with == kept > 0


@tried_again_if_too_early
def test_a_killed_rank_ends_the_run_which_can_be_resumed(hemiola):
    job = Job(hemiola, RESULTS[1], seconds=2)
    expected = job.uninterrupted()
    with job.under_way(ranks=3) as running:
        running.stop_last_rank(signal.SIGKILL).ends(128 + signal.SIGKILL)
    assert job.completed(ranks=2) == expected


@pytest.mark.parametrize("options", RESULTS[:2], ids=["csv", "hdf5"])
@tried_again_if_too_early
def test_a_write_that_fails_is_named_and_the_run_can_be_resumed(hemiola, options):
    job = Job(hemiola, options, seconds=2)
    expected = job.uninterrupted()
    with job.under_way() as running:
        resource.prlimit(running.process.pid, resource.RLIMIT_FSIZE, (len(expected) * 3 // 4,) * 2)
        err = running.ends(2)
    assert f"cannot write '{job.draft.name}': File too large" in err
    assert "--resume" in err
    assert job.result.read_text() == "earlier"
    assert job.completed() == expected
    assert job.resumed_with > 0


@pytest.mark.parametrize("options", RESULTS, ids=["csv", "hdf5", "summary"])
def test_a_disk_that_is_full_from_the_start_gives_a_clear_error(hemiola, options):
    job = Job(hemiola, options, decay({"k": {"from": 1, "to": 2, "count": 100}}))
    err = job.ends(2, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000)))
    assert f"cannot write '{job.draft.name}': File too large" in err
    assert job.result.read_text() == "earlier"
    assert job.completed() == job.uninterrupted()


@pytest.mark.parametrize("options", RESULTS[:2], ids=["csv", "hdf5"])
@tried_again_if_too_early
def test_a_truncated_or_damaged_checkpoint_or_draft_is_detected(hemiola, options):
    job = Job(hemiola, options)
    with job.under_way() as running:
        running.stop(signal.SIGTERM).ends(128 + signal.SIGTERM)
    places = random.Random(1)
    for file in [job.checkpoint, job.draft]:
        whole = file.read_bytes()
        # Much of an HDF5 draft is room that has not been written yet.
        reach = min(len(whole), 2000)
        for at in [0, reach - 1, *places.sample(range(reach), 4)]:
            for bad in [whole[:at], whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :]]:
                file.write_bytes(bad)
                assert re.search(f"'{file.name}' is [a-z, ]*damaged", job.ends(2, "--resume"))
                assert not file.exists() or file.read_bytes() == bad
        file.write_bytes(whole)

    whole = job.checkpoint.read_bytes()
    job.checkpoint.write_bytes(sealed(whole[:-4].replace(HEADING, HEADING.replace(b"1", b"2"), 1)))
    assert "needs a newer Hemiola" in job.ends(2, "--resume")
    job.checkpoint.write_bytes(whole)
    assert job.completed() == job.uninterrupted()


def test_a_changed_case_mechanism_table_or_kind_of_result_is_refused(hemiola, case):
    mechanism = shutil.copy(case["reactor"]["mechanism"], hemiola.folder / "gas.yaml")
    case["reactor"]["mechanism"] = "gas.yaml"
    table = hemiola.folder / hemiola.write("table.csv", "T\n" + "1200\n" * 10**5)
    job = Job(hemiola, RESULTS[0], case | {"members": table.name})
    with job.start() as running:
        running.until(job.checkpoint.exists).stop().ends(-signal.SIGKILL)
    before = job.checkpoint.read_bytes()

    assert "the case or its --set has changed" in job.ends(2, "--resume", "--set", "solver.rtol=1e-4")
    assert "it was writing members in CSV" in job.ends(2, "--resume", "--summary")
    for file, change in [(table, ("1200", "1201")), (mechanism, ("1.04e+14", "1.05e+14"))]:
        text = file.read_text()
        file.write_text(text.replace(*change, 1))
        assert f"{file.name}' has changed" in job.ends(2, "--resume")
        file.write_text(text)
    assert job.checkpoint.read_bytes() == before

    hemiola.write("case.yaml", "# A comment changes nothing.\n" + json.dumps(case | {"members": table.name}))
    with job.start("--resume") as running:
        assert running.process.stderr.readline().startswith("Resuming with")
        running.stop().ends(-signal.SIGKILL)


@tried_again_if_too_early
def test_starting_anew_does_not_throw_away_a_long_run(hemiola):
    job = Job(hemiola, RESULTS[0])
    with job.under_way() as running:
        running.stop(signal.SIGTERM).ends(128 + signal.SIGTERM)
    brief = job.checkpoint.read_bytes()
    job.checkpoint.write_bytes(sealed(HEADING + struct.pack("<d", 3600) + brief[len(HEADING) + 8 : -4]))
    assert "pass --resume to go on" in job.ends(2)
    job.checkpoint.write_bytes(brief)
    job.ends(0, "--set", "members.sample.count=3")
    assert len(job.result.read_text().splitlines()) == 1 + 2 * 3


@tried_again_if_too_early
@pytest.mark.parametrize("options", [*RESULTS, ["--out", "result.csv", "--summary"]], ids=str)
def test_a_run_that_fails_or_is_killed_at_its_very_end_is_not_lost(hemiola, options):
    job = Job(hemiola, options)
    expected = job.uninterrupted()
    with job.start() as running:
        running.until(job.checkpoint.exists)
        job.result.unlink()
        job.result.mkdir()
        try:
            assert f"{job.members} of {job.members} members are kept" in running.ends(2)
        finally:
            job.result.rmdir()
    last = job.checkpoint.read_bytes()
    assert job.completed() == expected

    job.checkpoint.write_bytes(last)
    assert job.completed() == expected
    assert job.resumed_with == job.members


def test_a_log_behind_standard_output_is_added_to_and_not_replaced(hemiola):
    log = hemiola.folder / hemiola.write("log", "earlier\n")
    command = [hemiola.build / "bin/hemiola", "run", hemiola.write("case.yaml", decay({"k": [0]}))]
    with log.open("a") as file:
        subprocess.run([*command, "--stats", "/dev/stdout"], cwd=hemiola.folder, stdout=file, check=True)
    assert re.fullmatch(r"earlier\nmember,t.*,ok\n{.*}\n", log.read_text(), re.DOTALL)


def test_two_runs_cannot_write_one_result(hemiola):
    job = Job(hemiola, RESULTS[1], oscillators(10**7))
    with job.start() as first:
        first.until(job.checkpoint.exists)
        assert "another run is writing 'result.h5'" in job.ends(2, "--resume")
        first.stop().ends(-signal.SIGKILL)


def test_keys_in_another_order_make_another_case(hemiola):
    shutil.copytree(hemiola.root / "tests/data/stored", hemiola.folder, dirs_exist_ok=True)
    case = hemiola.folder / "uneven.yaml"
    case.write_text(case.read_text().replace("{u: 1, v: 0}", "{v: 0, u: 1}"))
    assert "the case or its --set has changed" in hemiola.run(case, "--out", "members.csv", "--resume", status=2).err


@pytest.mark.parametrize("name", ["members.csv", "summary.csv"])
def test_a_checkpoint_of_format_1_still_resumes(hemiola, name):
    shutil.copytree(hemiola.root / "tests/data/stored", hemiola.folder, dirs_exist_ok=True)
    summary = ["--summary"] if name == "summary.csv" else []
    outcome = hemiola.run(hemiola.folder / "uneven.yaml", "--out", name, "--resume", *summary)
    assert "Resuming with 4 members done" in outcome.err
    table = np.genfromtxt(hemiola.folder / name, delimiter=",", names=True)
    exact = np.exp(-np.array([1, 2, 3, 4, 5]))
    if summary:
        assert (table["mean"][0], table["variance"][0]) == pytest.approx((exact.mean(), exact.var(ddof=1)), rel=1e-5)
    else:
        assert table["u"] == pytest.approx(exact, rel=1e-5)
