"""A bundle passes its check away from the build, and that check reports what goes wrong."""

import json
import os
import select
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BACKEND = os.environ.get("HEMIOLA_TEST_BACKEND", "openmp")
RUNTIMES = {"libc", "libm", "libdl", "librt", "libpthread", "libgcc_s", "libstdc++"}


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    path = tmp_path_factory.mktemp("archive") / "bundle.tar.xz"
    done = subprocess.run(
        [ROOT / "scripts/bundle", BACKEND, "--out", path], capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr
    return path


@pytest.fixture
def bundle(archive, tmp_path):
    subprocess.run(["tar", "-xf", archive, "-C", tmp_path], check=True)
    return tmp_path / f"hemiola-{BACKEND}"


def check(bundle, *options):
    """Returns the exit status, and the steps of the report by their names."""
    bare = {name: value for name, value in os.environ.items() if name.endswith("VISIBLE_DEVICES")} | {
        "PATH": "/nowhere"
    }
    done = subprocess.run(["./check", *options], cwd=bundle, env=bare, timeout=480, check=False)
    report = json.loads((bundle / "report.json").read_text())
    assert report["passed"] == (done.returncode == 0)
    return done.returncode, {step["name"]: step for step in report["steps"]}


def replace_program(bundle, name, script):
    (bundle / "bin" / name).rename(bundle / "bin/real")
    (bundle / "bin" / name).write_text(f"#!/bin/bash\nPATH={os.defpath}\n{script}\n")
    (bundle / "bin" / name).chmod(0o755)


def test_it_carries_its_libraries_and_passes_its_check(archive, bundle):
    assert archive.stat().st_size <= 40e6
    assert "glibc 2." in (bundle / "ABOUT").read_text()
    for program in [bundle / "check", *(bundle / "bin").iterdir()]:
        lines = subprocess.check_output(["ldd", program], text=True).splitlines()
        assert {line.split()[0].split(".")[0] for line in lines if "=>" in line and str(bundle) not in line} <= RUNTIMES

    status, steps = check(bundle)
    assert status == 0
    assert {step["status"] for step in steps.values()} == {"passed"}
    cases = {path.stem for path in (ROOT / "examples").glob("*.yaml")} - {"hydrogen-burke"}
    assert {f"example {case}" for case in cases} <= steps.keys()
    page = (bundle / "report.md").read_text()
    assert all(f"| {name} | passed |" in page for name in steps)
    assert "| slow-on-host" in page


def test_the_benchmarks_of_a_gpu_run_in_the_emulator_beside_their_peers(bundle):
    subprocess.run(["./check", "--emulate", "--only", "gpu-kpr"], cwd=bundle, check=False)
    row = next(step for step in json.loads((bundle / "report.json").read_text())["steps"] if "kpr" in step["name"])
    assert row["status"] == "passed", row["detail"]
    assert "by a native kernel" in row["detail"]
    assert "times as fast as a hand-written kernel" in row["detail"]


def test_it_has_the_licence_of_each_library_that_it_carries(bundle):
    notices = {path.name for path in (bundle / "licences").iterdir()}
    for library in (bundle / "lib").iterdir():
        owners = subprocess.run(["dpkg-query", "-S", f"*/{library.name}"], capture_output=True, text=True, check=False)
        assert {line.split(":")[0] for line in owners.stdout.splitlines()} <= notices
    assert {"libicu-dev", "zlib1g-dev", "libcsv-dev", "libcsv-source", "LGPL-2.1"} <= notices
    # The LGPL lets users replace it.
    assert list((bundle / "lib").glob("libcsv.so*"))


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("kill -SEGV $$", "it crashed (Segmentation fault)"),
        ("exit 0", "it has not written"),
        (
            f'bin/real "$@" && sed -i "2s/,0\\.966/,0.967/" steps/example-robertson/{BACKEND}.csv',
            "line 2 has A = '0.967",
        ),
        (f'bin/real "$@" && sed -i "2s/,0\\.966[0-9]*/,nan/" steps/example-robertson/{BACKEND}.csv', "A = 'nan'"),
        (f'bin/real "$@" && sed -i 2d steps/example-robertson/{BACKEND}.csv', "5 lines in place of 6"),
    ],
)
def test_a_fault_costs_one_step(bundle, fault, cause):
    replace_program(bundle, "hemiola", f'[[ $* == *"robertson/{BACKEND}.csv"* ]] || exec bin/real "$@"\n{fault}')
    status, steps = check(bundle, "--only", "robertson")
    assert status == 1
    assert steps["example robertson"]["status"] == "failed"
    assert cause in steps["example robertson"]["detail"]
    assert steps["example robertson by BDF"]["status"] == "passed"
    assert steps["example kpr"]["status"] == "not run"


def test_a_hang_is_ended_and_what_has_not_run_has_not_passed(bundle):
    replace_program(bundle, "hemiola", "exec sleep 600")
    status, steps = check(bundle, "--seconds", "1")
    assert status == 1
    assert "--seconds gives more" in steps.pop("example kpr")["detail"]
    assert {step["status"] for step in steps.values()} == {"not run"}


def test_a_step_does_not_outlive_a_check_that_is_killed(bundle):
    os.mkfifo(bundle / "life")
    replace_program(bundle, "hemiola", "exec sleep 600 >life")
    with subprocess.Popen(["./check"], cwd=bundle) as process, (bundle / "life").open() as life:
        process.kill()
        assert select.select([life], [], [], 10)[0], "the step still holds its end of the pipe"


def test_a_name_that_no_step_has_lists_them_and_leaves_the_last_report(bundle):
    _, steps = check(bundle, "--only", "PENDULUM")
    assert steps["example pendulum"]["status"] == "passed"
    done = subprocess.run(["./check", "--only", "pendel"], cwd=bundle, capture_output=True, text=True, check=False)
    assert done.returncode == 2
    assert all(name in done.stderr for name in steps)
    assert "| example pendulum | passed |" in (bundle / "report.md").read_text()


def test_tests_that_find_nothing_to_run_have_not_passed(bundle):
    replace_program(bundle, "hemiola_device_tests", 'exec bin/real "$@" --gtest_filter=Nothing')
    _, steps = check(bundle, "--only", "tests of cells")
    assert (steps["tests of cells"]["status"], steps["tests of cells"]["detail"]) == ("failed", "no test has run")
