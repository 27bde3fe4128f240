"""The installed package serves a separate project, even after it has been moved."""

import os
import subprocess

import pytest

CMAKE = os.environ.get("HEMIOLA_CMAKE", "cmake")


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def prefix(hemiola, tmp_path):
    run(CMAKE, "--install", hemiola.build, "--prefix", tmp_path / "first")
    return (tmp_path / "first").rename(tmp_path / "moved")


def test_a_separate_project_builds_against_the_installed_package(hemiola, prefix, tmp_path):
    assert "rodas4" in run(prefix / "bin/hemiola", "methods")
    run(CMAKE, "-S", hemiola.root / "examples", "-B", tmp_path / "example", f"-DCMAKE_PREFIX_PATH={prefix}")
    assert str(hemiola.build) not in (tmp_path / "example/CMakeCache.txt").read_text()
    run(CMAKE, "--build", tmp_path / "example", "--target", "oscillator", "brusselator", "cells_fortran")
    for tool, *arguments in [["oscillator"], ["brusselator"], ["cells_fortran", hemiola.cantera_file("h2o2.yaml")]]:
        assert run(tmp_path / "example" / tool, *arguments) == hemiola(*arguments, tool=tool).out


def test_a_generated_header_solves_as_its_case_does(hemiola, prefix, tmp_path):
    project = hemiola.root / "tests/package/generated"
    run(CMAKE, "-S", project, "-B", tmp_path / "use", f"-DCMAKE_PREFIX_PATH={prefix}")
    run(prefix / "bin/hemiola", "generate", project / "every-feature.yaml", "--out", tmp_path / "use/every_feature.hpp")
    run(CMAKE, "--build", tmp_path / "use")
    *values, derivative_error = map(float, run(tmp_path / "use/use_header").splitlines()[-1].split())

    (row,) = hemiola.run(project / "every-feature.yaml").rows
    assert values == pytest.approx([float(row[name]) for name in ["t", "p", "NAN", "dydt", "low"]], abs=1e-7)
    assert derivative_error < 1e-12
