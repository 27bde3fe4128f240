"""`hemiola compile`, and what the machine code of its kernels is like."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

PEERS = Path(__file__).parent.parent / "bundle/peers"
LORENZ = PEERS / "gpu-lorenz.yaml"
NVIDIA = [
    *map(str, Path(sys.prefix).glob("lib/*/site-packages/nvidia/*/bin")),
    "/usr/local/cuda/bin",
    *os.get_exec_path(),
]
STACK_OF_SINE = 40


def tool(name):
    return shutil.which(name, path=os.pathsep.join(NVIDIA)) or pytest.skip(f"{name} is not installed")


@pytest.fixture
def compile_case(hemiola):
    """Has a cache of its own."""

    def run(path, *arguments, target="sm_90", status=0, **variables):
        environment = os.environ | {"HEMIOLA_CACHE": str(hemiola.folder / "cache")} | variables
        outcome = hemiola("compile", path, "--target", target, *arguments, env=environment)
        if "cannot be loaded" in outcome.err and not variables:
            pytest.skip(outcome.err)
        assert outcome.status == status, outcome.err
        return json.loads(outcome.out) if status == 0 else outcome.err

    return run


@pytest.mark.parametrize(
    ("path", "stack"),
    [(LORENZ, 0), (PEERS / "gpu-stiff.yaml", 0), (PEERS / "../../../examples/kpr.yaml", STACK_OF_SINE)],
    ids=["lorenz", "robertson", "kpr"],
)
def test_small_models_run_in_registers(compile_case, path, stack):
    record = compile_case(path)
    assert (record["target"], record["cached"]) == ("sm_90", False)
    (kernel,) = record["kernels"]
    assert 0 < kernel["registers"] <= 255
    assert (kernel["spill_bytes"], kernel["stack_bytes"]) == (0, stack)


def step_loop(cubin, multiplications):
    """The instructions of the shortest loop that has enough arithmetic for a step."""
    listing = subprocess.check_output([tool("nvdisasm"), "--print-code", cubin], text=True)
    instructions, labels, loops = [], {}, []
    for label, instruction in re.findall(r"^(\.L\w+):|/\*[0-9a-f]{4,}\*/\s+(.*?);", listing, re.MULTILINE):
        if label:
            labels[label] = len(instructions)
            continue
        instructions.append(instruction)
        if (jump := re.search(r"\bBRA\b.*`\((\.L\w+)\)", instruction)) and jump[1] in labels:
            loops.append(instructions[labels[jump[1]] :])
    return min(len(loop) for loop in loops if sum("DFMA" in line for line in loop) >= multiplications)


def test_lorenzs_step_has_at_most_1_3_times_the_instructions_of_a_hand_written_one(hemiola, compile_case):
    compile_case(LORENZ, "--out", "written.cubin")
    command = [hemiola.build / "bin/hand_written", "lorenz", "--compile", "sm_90", hemiola.folder / "hand.cubin"]
    subprocess.run(command, check=True)
    sums_of_stages = 3 * 21
    written, by_hand = (step_loop(hemiola.folder / f"{name}.cubin", sums_of_stages) for name in ("written", "hand"))
    assert written <= 1.3 * by_hand


def test_a_kernel_is_compiled_once_for_any_members_and_tolerances_and_then_needs_no_compiler(hemiola, compile_case):
    assert "name its library in HEMIOLA_RTC" in compile_case(LORENZ, status=2, HEMIOLA_RTC="none")
    first = compile_case(LORENZ, "--out", "first.cubin")
    others = ["--set", "members.rho.count=5", "--set", "solver.rtol=1e-7"]
    again = compile_case(LORENZ, *others, "--out", "again.cubin", HEMIOLA_RTC="none")
    assert again["cached"]
    assert again["kernels"] == first["kernels"]
    assert (hemiola.folder / "again.cubin").read_bytes() == (hemiola.folder / "first.cubin").read_bytes()
    assert not compile_case(LORENZ, "--set", "model.rhs.x=11*(y - x)")["cached"]
    assert not compile_case(LORENZ, target="sm_80")["cached"]


@pytest.mark.parametrize("damage", [lambda b: b"", lambda b: b[:-9], lambda b: b[:999] + bytes(99) + b[1098:]])
def test_a_damaged_kernel_is_compiled_again(hemiola, compile_case, damage):
    compile_case(LORENZ)
    (path,) = (hemiola.folder / "cache").glob("*.kernel")
    path.write_bytes(damage(path.read_bytes()))
    assert [compile_case(LORENZ)["cached"] for _ in range(2)] == [False, True]


def test_what_cannot_be_done_is_said(hemiola, compile_case):
    assert "write it as in sm_90" in compile_case(LORENZ, target="h100", status=2)
    assert "cannot be compiled for sm_99" in compile_case(LORENZ, target="sm_99", status=2)
    assert "cells need a 'reactor'" in compile_case(LORENZ, "--cells", status=2)
    environment = os.environ | {"HEMIOLA_CACHE": hemiola.write("a-file", "")}
    compile_case(LORENZ)
    assert "not kept in a cache" in hemiola("compile", LORENZ, "--target", "sm_90", env=environment).err


@pytest.mark.parametrize("name", ["robertson", "kpr"])
def test_the_same_source_serves_hip(hemiola, compile_case, name):
    compile_case(hemiola.root / f"examples/{name}.yaml", "--source", "kernel.cu")
    command = [tool("hipcc"), "--offload-arch=gfx908", "-std=c++17", "--genco", "-x", "hip", "kernel.cu", "-o", "code"]
    subprocess.run(command, cwd=hemiola.folder, check=True, env=os.environ | {"HIP_PLATFORM": "amd"})
    assert b"hemiola_" in (hemiola.folder / "code").read_bytes()


@pytest.mark.parametrize("side", ["device", "host"])
def test_hiprtc_compiles_it_too(hemiola, compile_case, side):
    arguments = [hemiola.root / "examples/kpr.yaml", "--set", f"solver.slow-on={side}"]
    (kernel,) = compile_case(*arguments, target="gfx908")["kernels"]
    assert kernel["registers"] > 0
    assert kernel["code_bytes"] > 1000
    assert "cannot be compiled for gfx980" in compile_case(*arguments, target="gfx980", status=2)
