"""Cases run as machine code that is made at run time."""

import ctypes
import errno
import json
import os
import platform
import re
import struct
import subprocess
from pathlib import Path

import numpy as np
import pytest

pytestmark = pytest.mark.skipif(
    platform.machine() != "x86_64" or " avx2 " not in Path("/proc/cpuinfo").read_text(),
    reason="this processor has no native code",
)

OSCILLATOR = {
    "model": {"parameters": {"w": 3}, "states": {"x": 1, "v": 0}, "fast": {"v": "-w^2*x"}, "slow": {"x": "v"}},
    "time": {"end": 2},
    "members": {"w": {"from": 1, "to": 9, "count": 70}},
}
SOLVERS = [
    {"method": "tsit5"},
    {"method": "vern9"},
    {"method": "dp5", "controller": "h211b"},
    {"method": "rodas4"},
    {"method": "bdf"},
    {"method": "mri-gark-erk33a", "inner": "tsit5"},
    {"method": "mri-gark-erk45a", "inner": "ros3"},
    {"method": "mri-gark-erk45a", "inner": "dp5", "step": 2**-7, "ratio": 4},
    {"method": "dp8", "step": 2**-6},
    {"method": "tsit5", "precision": "single", "rtol": 1e-6, "atol": 1e-6},
]


def name_of(solver):
    return "-".join(map(str, solver.values()))


def run(hemiola, case, *arguments, **options):
    outcome = hemiola.run(case, "--stats", "stats.json", "--threads", 1, *arguments, **options)
    return outcome, json.loads((hemiola.folder / "stats.json").read_text())["native"]


def assert_is_the_oscillator(outcome, bound=1e-4):
    assert outcome.column("x") == pytest.approx(np.cos(outcome.column("in_w") * outcome.column("t")), abs=bound)


@pytest.mark.parametrize("solver", SOLVERS, ids=name_of)
@pytest.mark.parametrize(("native", "expected"), [("auto", True), ("ON", True), ("off", False), (False, False)])
def test_either_way_gives_the_exact_solution_and_says_which_it_took(hemiola, solver, native, expected):
    outcome, is_native = run(hemiola, OSCILLATOR | {"solver": {"rtol": 1e-8, "native": native} | solver})
    assert is_native == expected
    assert "interpreted" not in outcome.err
    assert_is_the_oscillator(outcome)


# Each has something that takes a step out of native code now and then, at other times in each member.
AWKWARD = {
    "saves": ({"v": "-w^2*sin(x)"}, {"time": {"end": 2, "save": {"count": 7}}}),
    "towards zero": ({"v": "-w^2*x"}, {"time": {"start": 2, "end": 0}}),
    "switch": ({"v": "-w^2*x + if(t > 3/w, 5, 0)"}, {}),
    "pulse": ({"v": "-w^2*x + 50*exp(-(30*(t - 3/w))^2)"}, {}),
    "front": ({"v": "-w^2*max(x, 0.2*x) + tanh(20*x)"}, {}),
    "pole and root": ({"v": "-w^2*x + 1/(x + 4) + sqrt(x + 3)^1.3"}, {}),
    "events": ({"v": "-w^2*x"}, {"events": {"low": "x + 0.9", "late": {"when": "w*t - 9", "stop": True}}}),
    "growth": ({"v": "w*x*(1 - x^2) + log(2 + x^2)"}, {}),
}


@pytest.mark.parametrize("solver", SOLVERS, ids=name_of)
@pytest.mark.parametrize("kind", AWKWARD)
def test_a_member_has_the_same_bits_alone_and_in_a_batch(hemiola, kind, solver):
    fast, more = AWKWARD[kind]
    case = OSCILLATOR | {"model": OSCILLATOR["model"] | {"fast": fast}, "solver": solver} | more
    together = run(hemiola, case)[0].rows
    for member in (9, 60):
        rows = [row for row in together if row["member"] == str(member)]
        alone = run(hemiola, case | {"members": {"w": [float(rows[0]["in_w"])]}})[0].rows
        assert [row | {"member": ""} for row in alone] == [row | {"member": ""} for row in rows]


def test_cold_gas_and_gas_between_two_fits_change_no_bit_of_their_neighbours(hemiola, case):
    temperatures = [1200, 150, 1000.004, 900]
    together, is_native = run(hemiola, case | {"members": {"T": temperatures}})
    assert is_native
    for member, T in enumerate(temperatures):
        alone = run(hemiola, case | {"members": {"T": [T]}})[0].rows
        rows = [row | {"member": "0"} for row in together.rows if row["member"] == str(member)]
        assert alone == rows


def forbidding(calls, protection):
    """Makes a new process's system calls fail where they ask for all these bits of protection."""

    def install():
        load, and_with, jump_if_equal, end = 0x20, 0x54, 0x15, 0x06
        allow, fail = (end, 0, 0, 0x7FFF0000), (end, 0, 0, 0x50000 | errno.EPERM)
        tests = [(jump_if_equal, len(calls) - k, 0, call) for k, call in enumerate(calls)]
        check = [(load, 0, 0, 32), (and_with, 0, 0, protection), (jump_if_equal, 0, 1, protection), fail, allow]
        program = [(load, 0, 0, 0), *tests, allow, *check]
        code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *line) for line in program))
        no_new_privileges, set_seccomp, by_filter = 38, 22, 2
        prctl = ctypes.CDLL(None).prctl
        assert prctl(no_new_privileges, *map(ctypes.c_ulong, (1, 0, 0, 0))) == 0
        assert (
            prctl(set_seccomp, ctypes.c_ulong(by_filter), struct.pack("HP", len(program), ctypes.addressof(code))) == 0
        )

    return install


MMAP, MPROTECT = 9, 10
WRITE, EXECUTE = 2, 4


def test_no_page_is_ever_writable_and_executable(hemiola):
    outcome, is_native = run(hemiola, OSCILLATOR, preexec_fn=forbidding([MMAP, MPROTECT], WRITE | EXECUTE))
    assert is_native
    assert_is_the_oscillator(outcome)


@pytest.mark.parametrize("native", ["auto", "on"])
def test_a_refusal_of_executable_memory_falls_back_with_a_note(hemiola, native):
    case = OSCILLATOR | {"solver": {"native": native}}
    outcome, is_native = run(hemiola, case, preexec_fn=forbidding([MPROTECT], EXECUTE))
    assert not is_native
    assert "the system refuses executable memory" in outcome.err
    assert_is_the_oscillator(outcome)


@pytest.mark.parametrize(("native", "is_noted"), [("auto", False), ("on", True)])
def test_a_back_end_without_native_code_says_so_if_asked_for_it(hemiola, native, is_noted):
    outcome, is_native = run(hemiola, OSCILLATOR | {"solver": {"native": native}}, "--backend", "openmp-scalar")
    assert not is_native
    assert ("openmp-scalar has no native code" in outcome.err) == is_noted


def test_an_unknown_choice_is_named_with_its_line(hemiola):
    text = "model: {states: {x: 1}, rhs: {x: -x}}\ntime: {end: 1}\nsolver:\n  native: offf\n"
    assert re.search(r"case.yaml:4: error: unknown native 'offf'.*'off'", hemiola.run(text, status=2).err)


@pytest.mark.parametrize("variable", ["HEMIOLA_PERF_MAP", "PERF_BUILDID_DIR", None])
def test_perf_is_told_the_names_of_the_routines_if_it_is_there(hemiola, variable):
    command = [hemiola.build / "bin/hemiola", "run", hemiola.write("case.yaml", OSCILLATOR), "--out", "out.csv"]
    with subprocess.Popen(command, cwd=hemiola.folder, env=os.environ | ({variable: "1"} if variable else {})) as child:
        assert child.wait() == 0
    names = Path(f"/tmp/perf-{child.pid}.map")
    assert names.exists() == bool(variable)
    if variable:
        found = re.findall(r"^[0-9a-f]+ [0-9a-f]+ hemiola::native::(\w+)$", names.read_text(), re.MULTILINE)
        names.unlink()
        assert {"rounds", "evaluate", "linearize", "decompose", "solve"} <= set(found)
