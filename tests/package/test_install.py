"""The installed package serves a separate project, even after it has been moved."""

import os
import subprocess


def test_a_separate_project_builds_against_the_installed_package(hemiola, tmp_path):
    def run(*command):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    cmake = os.environ.get("HEMIOLA_CMAKE", "cmake")
    run(cmake, "--install", hemiola.build, "--prefix", tmp_path / "first")
    prefix = (tmp_path / "first").rename(tmp_path / "moved")
    assert "rodas4" in run(prefix / "bin/hemiola", "methods")

    run(cmake, "-S", hemiola.root / "examples", "-B", "example", f"-DCMAKE_PREFIX_PATH={prefix}")
    assert str(hemiola.build) not in (tmp_path / "example/CMakeCache.txt").read_text()
    run(cmake, "--build", "example")
    assert run(tmp_path / "example/oscillator") == hemiola(tool="oscillator").out
