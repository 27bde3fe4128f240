"""The installed package serves a separate project, even after it has been moved."""

import os
import re
import subprocess
import sys

import cantera as ct
import pytest

CMAKE = os.environ.get("HEMIOLA_CMAKE", "cmake")


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def like_the_main_build(hemiola):
    launcher = f"{sys.executable};{hemiola.root / 'tests/package/reuse_objects.py'};{hemiola.build}"
    return ["-DCMAKE_BUILD_TYPE=Release", "-DCMAKE_CXX_EXTENSIONS=OFF", f"-DCMAKE_CXX_COMPILER_LAUNCHER={launcher}"]


@pytest.fixture
def prefix(hemiola, tmp_path):
    run(CMAKE, "--install", hemiola.build, "--prefix", tmp_path / "first")
    return (tmp_path / "first").rename(tmp_path / "moved")


def test_a_separate_project_builds_against_the_installed_package(hemiola, prefix, tmp_path):
    assert "rodas4" in run(prefix / "bin/hemiola", "methods")
    configure = [CMAKE, "-S", hemiola.root / "examples", "-B", tmp_path / "example"]
    run(*configure, f"-DCMAKE_PREFIX_PATH={prefix}")
    assert str(hemiola.build) not in (tmp_path / "example/CMakeCache.txt").read_text()
    run(*configure, *like_the_main_build(hemiola))
    run(CMAKE, "--build", tmp_path / "example", "--target", "oscillator", "brusselator", "cells_fortran")
    for tool, *arguments in [["oscillator"], ["brusselator"], ["cells_fortran", hemiola.cantera_file("h2o2.yaml")]]:
        assert run(tmp_path / "example" / tool, *arguments) == hemiola(*arguments, tool=tool).out


def test_the_integrators_alone_need_none_of_the_readers_libraries(hemiola, prefix, tmp_path):
    hemiola.write("main.cpp", "int main() {}")
    project = "cmake_minimum_required(VERSION 3.22)\nproject(core CXX)\nfind_package(hemiola REQUIRED)\n"
    hemiola.write("CMakeLists.txt", project + "add_executable(m main.cpp)\ntarget_link_libraries(m hemiola::hemiola)\n")
    run(CMAKE, "-S", tmp_path, "-B", tmp_path / "core", f"-DCMAKE_PREFIX_PATH={prefix}")
    assert not re.search("ICU_|LibCSV|yaml-cpp|fmt_", (tmp_path / "core/CMakeCache.txt").read_text())
    run(CMAKE, "--build", tmp_path / "core")


def build_on_header(hemiola, prefix, target, case, header, is_stored, changes=()):
    """The stored headers are those of the first release, and never change."""
    use = hemiola.folder / "use"
    headers = hemiola.root / "tests/data/stored" if is_stored else use
    project = hemiola.root / "tests/package/generated"
    run(CMAKE, "-S", project, "-B", use, f"-DCMAKE_PREFIX_PATH={prefix}", f"-DHEADERS={headers}")
    if not is_stored:
        run(prefix / "bin/hemiola", "generate", case, *changes, "--out", use / header)
    run(CMAKE, "--build", use, "--target", target)
    return use / target


@pytest.mark.parametrize("is_stored", [False, True], ids=["fresh", "stored"])
def test_a_generated_header_solves_as_its_case_does(hemiola, prefix, is_stored):
    case = hemiola.root / "tests/package/generated/every-feature.yaml"
    pulses = "1e5*(if(mod(t, 0.33) > 0.329999, 1, 0) + exp(-((t - 0.7)/1e-6)^2))"
    changes = [] if is_stored else ["--set", f"model.slow.dydt={pulses}"]
    program = build_on_header(hemiola, prefix, "use_header", case, "every_feature.hpp", is_stored, changes)
    *values, derivative_error, step_error = map(float, run(program).splitlines()[-1].split())

    (row,) = hemiola.run(case, *changes).rows
    assert values == pytest.approx([float(row[name]) for name in ["t", "p", "NAN", "dydt", "low"]], abs=1e-7)
    assert derivative_error < 1e-12
    assert step_error < 1e-9


@pytest.mark.parametrize("is_stored", [False, True], ids=["fresh", "stored"])
def test_generated_kernels_burn_as_cantera_does_and_know_their_mechanism(hemiola, prefix, is_stored):
    fuel = "H2" if is_stored else "CH4"
    mechanism = hemiola.root / "examples/hydrogen-burke.yaml" if is_stored else hemiola.cantera_file("gri30.yaml")
    case = hemiola.folder / hemiola.write("ignition.yaml", (hemiola.root / "examples/methane.yaml").read_text())
    program = build_on_header(hemiola, prefix, "use_kernels", case, "ignition.hpp", is_stored)
    lines = run(program, mechanism, fuel).splitlines()[-2:]
    (steps, *generated), (steps_on_tables, *on_tables) = (map(float, line.split()) for line in lines)

    gas = ct.Solution(mechanism)
    gas.TPY = 1600, ct.one_atm, {fuel: 0.055, "O2": 0.22, "N2": 0.725}
    network = ct.ReactorNet([ct.IdealGasConstPressureReactor(gas, clone=False)])
    network.rtol, network.atol = 1e-11, 1e-19
    network.advance(1e-3)
    assert generated == pytest.approx([gas.T, *gas.Y], rel=1e-5, abs=1e-11)
    assert on_tables == pytest.approx([gas.T, *gas.Y], rel=1e-5, abs=1e-11)
    # A wrong Jacobian would show in the steps.
    assert steps == pytest.approx(steps_on_tables, abs=2)

    refusal = run(program, hemiola.cantera_file("h2o2.yaml"), fuel)
    assert "h2o2.yaml: the kernels were generated for other species or reactions" in refusal


def test_a_project_with_its_own_kokkos_adds_the_source(hemiola, tmp_path):
    cache = (hemiola.build / "CMakeCache.txt").read_text()
    kokkos = re.search(r"^Kokkos_DIR:\w+=(.*)", cache, re.MULTILINE)[1]
    configure = [CMAKE, "-S", hemiola.root / "tests/package/parent", "-B", tmp_path / "parent"]
    run(*configure, f"-DKokkos_DIR={kokkos}")
    assert "CMAKE_BUILD_TYPE:STRING=\n" in (tmp_path / "parent/CMakeCache.txt").read_text()
    run(*configure, *like_the_main_build(hemiola))
    run(CMAKE, "--build", tmp_path / "parent")
    assert run(tmp_path / "parent/oscillator") == hemiola(tool="oscillator").out
    assert not (tmp_path / "parent/hemiola/deps").exists()
    assert not re.search("ICU_|LibCSV", (tmp_path / "parent/CMakeCache.txt").read_text())
