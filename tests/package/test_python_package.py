"""Pip's installations work in a clean environment, away from the checkout."""

import os
import platform
import subprocess
import sys
from importlib.metadata import version

import pytest

JOB = """
import hemiola, numpy as np
assert "site-packages" in hemiola.__file__
r = hemiola.solve(fast=lambda t, y, p: -p[0] * y, slow=lambda t, y, p: -y, t_span=(0, 1), y0=[1],
                  params=np.arange(100)[:, None] / 50, method="mri-gark-erk33a")
np.testing.assert_allclose(r.y[:, -1, 0], np.exp(-1 - r["p[0]"]), rtol=1e-4)
print(r.message)
"""


def run(*command, status=0, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


def install_and_use(hemiola, source, **variables):
    """Returns the environment's folder, and the summary of a run."""
    home = hemiola.folder / "env"
    run(sys.executable, "-m", "venv", home)
    run(home / "bin/pip", "install", "--no-compile", source, env=os.environ | variables)
    away = {"cwd": hemiola.folder, "env": {"PATH": "/nowhere", "HOME": str(hemiola.folder)}}
    for name in ["ignition.yaml", "hydrogen-burke.yaml"]:
        hemiola.write(name, (hemiola.root / "examples" / name).read_text())
    assert "1015 of 1152 reactors ignited" in run(home / "bin/hemiola", "run", "ignition.yaml", "--out=r.csv", **away)
    # Windows-1252 takes a table from ICU's data.
    hemiola.write("r.csv", (hemiola.folder / "r.csv").read_bytes().replace(b",ok", b",\xa0ok"))
    run(home / "bin/hemiola", "plot", "r.csv", **away)
    assert (hemiola.folder / "r.png").exists()
    run(home / "bin/hemiola", "run", "ignition.yaml", "--out=r.h5", "--set=members.T.count=2", **away)
    assert (hemiola.folder / "r.h5").read_bytes().startswith(b"\x89HDF")
    return home, run(home / "bin/python", "-c", JOB, **away)


def test_the_wheel_carries_its_libraries_and_knows_its_processor(hemiola):
    run(hemiola.root / "scripts/wheel", hemiola.folder / "wheel")
    (wheel,) = (hemiola.folder / "wheel").glob("hemiola-*manylinux*.whl")
    home, summary = install_and_use(hemiola, wheel)
    (package,) = home.glob("lib/*/site-packages/hemiola")
    assert (package / "py.typed").exists()
    assert (package / "_core.pyi").exists()
    assert {"libicu-dev", "libcsv-dev", "LGPL-2.1"} <= {path.name for path in (package / "licences").iterdir()}
    for binary in [package / "bin/hemiola", *package.glob("*.so")]:
        outside = {
            line.split()[0].split(".")[0]
            for line in run("ldd", binary).splitlines()
            if "=>" in line and str(home) not in line
        }
        assert outside <= {"libc", "libm", "libgcc_s", "libstdc++", "libz"}
    launched = {"cwd": hemiola.folder, "env": {"OMPI_COMM_WORLD_SIZE": "2"}}
    assert "built without MPI" in run(home / "bin/hemiola", "run", "ignition.yaml", status=2, **launched)

    if platform.machine() == "x86_64":
        assert "8 lanes" in summary  # Two packs of four.
        refusal = run("qemu-x86_64", "-cpu", "IvyBridge", home / "bin/python", "-c", "import hemiola", status=1)
        assert "needs a processor with AVX2, FMA, which this one lacks" in refusal


def lanes(summary):
    return summary.split(" lanes")[0].split()[-1]


def test_an_install_from_the_checkout_has_the_lanes_of_its_build(hemiola):
    """Pip configures, links and installs as it does for a user, but takes the objects that the main build has."""
    launcher = f"{sys.executable};{hemiola.root / 'tests/package/reuse_objects.py'};{hemiola.build}"
    same_nanobind = hemiola.folder / hemiola.write("constraints.txt", f"nanobind=={version('nanobind')}")
    _, summary = install_and_use(
        hemiola, hemiola.root, CMAKE_CXX_COMPILER_LAUNCHER=launcher, PIP_CONSTRAINT=str(same_nanobind)
    )
    assert lanes(summary) == lanes(hemiola.run(hemiola.root / "examples/kpr.yaml").err)


@pytest.mark.skipif("HEMIOLA_TEST_GIT_INSTALL" not in os.environ, reason="it compiles Kokkos and all of Hemiola again")
def test_an_install_from_git_is_tuned_for_its_machine(hemiola):
    _, summary = install_and_use(hemiola, f"git+file://{hemiola.root}")
    assert lanes(summary) == lanes(hemiola.run(hemiola.root / "examples/kpr.yaml").err)
