"""The scripts find the GPU's architecture, and refuse at once what they cannot build."""

import os
import subprocess

import pytest

NVCC = "printf 'sm_%s\\n' 75 80 86 87 89 90 100 120"


@pytest.fixture
def shell(hemiola):
    """Runs a command on a machine whose nvidia-smi reports these compute capabilities."""

    def run(command, capabilities="", **variables):
        for name, script in {"nvcc": NVCC, "nvidia-smi": f"printf '%s\\n' {capabilities}"}.items():
            (hemiola.folder / hemiola.write(name, f"#!/bin/sh\n{script}\n")).chmod(0o755)
        variables["PATH"] = f"{hemiola.folder}:{os.defpath}"
        return subprocess.run(
            ["bash", "-c", command],
            cwd=hemiola.root,
            env=variables,
            capture_output=True,
            text=True,
            timeout=10,
            check=False,
        )

    return run


def variant(backend):
    return f"source scripts/lib/setup.sh; name_variant {backend}; echo $variant"


@pytest.mark.parametrize(
    ("capabilities", "arch"),
    [("7.5", "sm_75"), ("8.7", "sm_86"), ("8.9", "sm_89"), ("9.0", "sm_90"), ("12.0", "sm_90"), ("10.0 8.0", "sm_80")],
)
def test_the_build_is_for_the_oldest_gpu_or_the_latest_architecture_before_it(shell, capabilities, arch):
    assert shell(variant("cuda"), capabilities).stdout == f"cuda-{arch}\n"


def test_a_named_architecture_comes_before_the_machines(shell):
    assert shell(variant("cuda"), "9.0", HEMIOLA_GPU_ARCH="SM_80").stdout == "cuda-sm_80\n"


def test_a_users_own_kokkos_brings_its_own_architectures(hemiola, shell):
    files = {
        "kokkos/core/src/Kokkos_Core.hpp": "",
        "kokkos/cmake/kokkos_arch.cmake": "check_cuda_arch(BLACKWELL100 sm_100)\nset(ARCHS VEGA90A AMD_GFX90A)\n",
        "kernels/cmake/KokkosKernelsConfig.cmake.in": "",
    }
    for name, text in files.items():
        (hemiola.folder / name).parent.mkdir(parents=True, exist_ok=True)
        hemiola.write(name, text)
    own = {
        "HEMIOLA_KOKKOS_SOURCE": f"{hemiola.folder}/kokkos",
        "HEMIOLA_KOKKOS_KERNELS_SOURCE": f"{hemiola.folder}/kernels",
    }
    assert shell(variant("cuda"), "10.3", **own).stdout.startswith("cuda-sm_100-")
    assert shell(variant("hip"), HEMIOLA_GPU_ARCH="gfx90a", **own).stdout.startswith("hip-gfx90a-")


@pytest.mark.parametrize(
    ("command", "capabilities", "cause"),
    [
        ("scripts/run examples/kpr.yaml --backend cuda", "", "shows no GPU for cuda"),
        ("scripts/run --backend=CUDA-teams examples/kpr.yaml", "7.0", "sm_70 is too old"),
        ("scripts/test --backend cuda", "Failed to initialize NVML", "HEMIOLA_GPU_ARCH"),
        ("scripts/test --backend metal", "", "unknown back end 'metal'"),
        ("scripts/python --backend cuda", "6.1", "sm_61 is too old"),
        ("scripts/bundle cuda --arch h100", "", "write it as in sm_90"),
        ("scripts/bundle hip --arch gfx90a", "", "serves gfx900 gfx906 gfx908, but not gfx90a"),
        ("scripts/bundle", "", "usage"),
        ("HEMIOLA_KOKKOS_SOURCE=docs scripts/run examples/kpr.yaml", "", "'docs' is none"),
    ],
)
def test_what_cannot_be_served_is_refused_at_once(shell, command, capabilities, cause):
    done = shell(command, capabilities)
    assert done.returncode == 3
    assert cause in done.stderr
